#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "generator/stages/draft.hpp"
#include "model/multi_mode.hpp"

namespace tauplus::generator {

/// An instance to derive others from, with what each derivation needs to know of it.
struct Base {
  explicit Base(Instance from);
  explicit Base(MultiModeInstance from);
  /// The draft in its chosen modes alone. Its lags have the same indices here.
  explicit Base(const Draft& draft);

  MultiModeInstance general() const {
    return multi_mode ? *multi_mode : MultiModeInstance(instance);
  }
  Draft draft() const { return multi_mode ? Draft(*multi_mode) : Draft(instance.data()); }

  /// Set if there are modes or budgets. All below then speaks of the shortest modes, but for
  /// `serial_length`.
  std::optional<MultiModeInstance> multi_mode;
  Instance instance;
  /// None if the lags contradict each other.
  std::optional<Time> critical_path;
  std::vector<bool> is_real;
  /// The lags that lead forward from one real activity to another, in all modes.
  std::vector<std::size_t> arcs;
  /// For each lag, whether it lies in a cycle structure.
  std::vector<bool> in_cycle;
  bool has_cycles = false;
  bool has_deadlines = false;
  /// The makespan with one activity or lag at a time, in the longest modes.
  Time serial_length = 0;
};

}  // namespace tauplus::generator
