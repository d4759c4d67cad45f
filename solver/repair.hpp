#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"
#include "model/support/parallel.hpp"

namespace tauplus {

struct RepairOptions {
  /// Seconds of wall time.
  double time_limit = 10;
  std::uint64_t seed = 1;
  std::size_t memory_limit_mb = 2048;
  /// Ends the search early with the best so far.
  StopRequested stop;
};

struct RepairResult {
  /// Feasible with its starts, infeasible with an explanation, or unknown.
  Solution solution;
  /// Proved: no valid schedule moves fewer activities.
  bool fewest = false;
  /// Proved: nor does one move as many by less in all.
  bool least = false;
};

/// The valid schedule that moves the fewest activities from `stated`, and then by the least in all.
/// An activity without a stated start costs nothing to place, and starts as early as the others
/// allow. Like solve, it does not check its own result.
RepairResult repair(const Instance& instance, const std::vector<std::optional<Time>>& stated,
                    const RepairOptions& options = {});

}  // namespace tauplus
