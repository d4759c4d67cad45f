#pragma once

#include <compare>
#include <cstddef>
#include <optional>
#include <vector>

#include "model/lag_network.hpp"
#include "solver/bounds/propagation.hpp"

namespace tauplus::solver {

/// What a repair minimises, in this order.
struct Change {
  std::size_t moved = 0;
  Work shift = 0;
  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the implied comparison with 0 for a pointer
  auto operator<=>(const Change&) const = default;
};

/// The schedule to stay close to, and the instance that it breaks.
struct Target {
  const Instance& instance;
  const std::vector<std::optional<Time>>& stated;
  LagNetwork network;
  /// Some least repair lies within these.
  Windows windows = {};

  /// False if the lags and time windows alone rule out every schedule.
  bool find_windows();
  /// Narrows `some` by the lags. False if one becomes empty.
  bool apply_lags(Windows& some) const;
  Change change(const Starts& starts) const;
};

}  // namespace tauplus::solver
