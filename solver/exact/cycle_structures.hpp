#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "model/lag_network.hpp"
#include "solver/deadline.hpp"

namespace tauplus::solver {

struct StructureVerdict {
  /// Some cycle structure has no schedule even alone, with every capacity at its largest.
  bool infeasible = false;
  /// If each has one: all of them, one after the other. With constant capacities that fit each
  /// activity, this breaks nothing but perhaps the horizon and deadlines (Bartusch, Moehring and
  /// Radermacher).
  std::optional<Starts> starts;
  std::uint64_t conflicts = 0;
};

/// Schedules each cycle structure of the lags on its own. One activity of it is pinned, so that the
/// SAT solver need not refute the same arrangement once for each time at which it could begin.
/// The lags must have no positive cycle.
StructureVerdict schedule_structures(const Instance& instance, const LagNetwork& network,
                                     std::size_t memory_limit, std::uint64_t conflicts,
                                     const Deadline& deadline);

}  // namespace tauplus::solver
