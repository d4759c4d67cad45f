#pragma once

#include <cstdint>
#include <vector>

#include "solver/modes/project.hpp"

namespace tauplus::solver {

/// What stays in place when an activity is cut to its shortest duration.
enum class Anchor : std::uint8_t { starts, finishes };

struct SingleModeRelaxation {
  /// Its lags have no `within`.
  Instance instance;
  /// For each of them, the sides of the project's lags that imply it.
  std::vector<std::vector<LagSide>> origins;
};

/// Gives each activity its shortest duration, and each lag the length that holds in all modes.
/// Anchored at the starts it also has, in each period, the least that any mode requests. Anchored
/// at the finishes it requests nothing.
SingleModeRelaxation relax(const Project& project, Anchor anchor);

/// What the activity requests of the resource; null if nothing.
const Profile* request_of(const Activity& activity, std::size_t resource);

/// The smaller of the two in each period.
Profile pointwise_min(const Profile& a, const Profile& b);

}  // namespace tauplus::solver
