#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "model/multi_mode.hpp"

namespace tauplus::generator {

/// An instance to derive others from, with what each derivation needs to know of it.
struct Base {
  explicit Base(Instance from);
  explicit Base(MultiModeInstance from);

  MultiModeInstance general() const {
    return multi_mode ? *multi_mode : MultiModeInstance(instance);
  }

  /// Set if there are modes or budgets. All below then speaks of the first modes.
  std::optional<MultiModeInstance> multi_mode;
  Instance instance;
  /// None if the lags contradict each other.
  std::optional<Time> critical_path;
  std::vector<bool> is_real;
  /// The lags that lead forward from one real activity to another.
  std::vector<std::size_t> arcs;
  /// For each lag, whether it lies in a cycle structure.
  std::vector<bool> in_cycle;
  bool has_cycles = false;
  /// The makespan with one activity or lag at a time.
  Time serial_length = 0;
};

}  // namespace tauplus::generator
