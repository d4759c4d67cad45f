#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "model/lag_network.hpp"
#include "solver/bounds/distances.hpp"
#include "solver/placement/packed_requests.hpp"

namespace tauplus::solver {

/// An activity's position in the instance, narrow so that lists stay in the cache.
using Index = std::int32_t;
/// Every activity once, each after its list predecessors.
using ActivityList = std::vector<Index>;
/// The start of an activity that has none yet: so low that no lag from it counts.
inline constexpr Period not_placed = -(1 << 29);

/// The lags of one direction of time, sorted by what placing an activity has to do about them.
///
/// An activity that must start before another precedes it in every list. All other lags can be met
/// in either order: from the placed end they give an earliest start, and towards it they are
/// checked.
struct DispatchNetwork {
  struct Link {
    Index other = 0;
    Period length = 0;
  };
  struct Node {
    /// start >= start(other) + length, for others that may be placed first.
    std::vector<Link> sources;
    /// start(other) >= start + length, for others that may be placed first.
    std::vector<Link> checks;
    std::vector<Index> predecessors;
    std::vector<Index> successors;
  };

  /// `distances`, if given, adds the indirect lags that direct ones would reveal only later.
  /// No lag may ask for more than `periods`.
  DispatchNetwork(const Instance& instance, const LagNetwork& network, const Distances* distances,
                  Direction direction, Period periods);

  /// The first list predecessors, padded with the number of activities. Most activities have no
  /// more, and a fixed number of them needs no branch.
  struct FirstPredecessors {
    std::array<Index, 3> activities{};
    bool are_all = true;
  };

  std::vector<Node> nodes;
  std::vector<FirstPredecessors> first_predecessors;
  bool has_checks = false;
};

}  // namespace tauplus::solver
