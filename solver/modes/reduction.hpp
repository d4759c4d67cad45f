#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "model/multi_mode.hpp"

namespace tauplus::solver {

/// An instance with the same optimum and fewer modes and budgets. It may well be plain.
struct Reduction {
  MultiModeInstance instance;
  /// For each activity, the original index of each mode that is left.
  std::vector<std::vector<std::size_t>> kept;
  /// For each original mode, one that is left and serves at the same start in any valid schedule.
  std::vector<std::vector<std::size_t>> stand_in;
};

/// Removes modes that cannot run, budgets that cannot bind and modes that another beats in every
/// respect, until nothing changes (Sprecher, Hartmann and Drexl, extended to lags and profiles).
/// None if an activity is left without a mode.
std::optional<Reduction> reduce(const MultiModeInstance& instance);

}  // namespace tauplus::solver
