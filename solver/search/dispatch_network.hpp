#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "model/lag_network.hpp"
#include "solver/bounds/distances.hpp"
#include "solver/modes/project.hpp"
#include "solver/placement/packed_requests.hpp"

namespace tauplus::solver {

/// An activity's position in the instance, narrow so that lists stay in the cache.
using Index = std::int32_t;
/// Every activity once, each after its list predecessors.
using ActivityList = std::vector<Index>;
/// The start of an activity that has none yet: so low that no lag from it counts.
inline constexpr Period not_placed = -(1 << 30);

/// The index among the times of the finish of one of `size` activities.
constexpr Index finish_index(Index size, Index activity) {
  return size + 1 + activity;
}

/// The lags of one direction of time, sorted by what placing an activity has to do about them.
///
/// An activity that must start before another precedes it in every list. All other lags can be met
/// in either order: from the placed end they give an earliest start, and towards it they are
/// checked.
///
/// Lags refer to an array of times: each activity's start, one that is never placed, and each
/// activity's finish. Only lags that depend on modes refer to the finishes.
struct DispatchNetwork {
  struct Link {
    /// An index of the times.
    Index other = 0;
    Period length = 0;
  };
  /// A lag that depends on the mode of the activity that has it.
  struct ModeLink {
    /// The other activity, and the index of its start or finish among the times.
    Index other = 0, event = 0;
    Period length = 0;
    /// Whether the lag is on this activity's finish.
    bool at_finish = false;
    /// The alternatives in which it holds; -1 is any.
    Index own_mode = -1, other_mode = -1;

    bool holds(Index mode, const std::vector<Index>& modes) const {
      return (own_mode < 0 || own_mode == mode) && (other_mode < 0 || other_mode == modes[other]);
    }
  };
  struct Node {
    /// start >= start(other) + length, for others that may be placed first.
    std::vector<Link> sources;
    /// start(other) >= start + length, for others that may be placed first.
    std::vector<Link> checks;
    /// The same two where modes matter.
    std::vector<ModeLink> mode_sources, mode_checks;
    std::vector<Index> predecessors;
    std::vector<Index> successors;
    /// Forward only: backward, a deadline is a least start.
    Period deadline = INT32_MAX;

    bool has_checks() const {
      return !checks.empty() || !mode_checks.empty() || deadline < INT32_MAX;
    }

    /// Raises `first` to what the mode sources demand. `modes` are those of the placed activities.
    Period first_start(Period first, Index mode, Period duration, const std::vector<Period>& times,
                       const std::vector<Index>& modes) const {
      for (const ModeLink& link : mode_sources) {
        if (!link.holds(mode, modes)) continue;
        const Period event = std::max(times[link.event] + link.length, 0);
        first = std::max(first, event - (link.at_finish ? duration : 0));
      }
      return first;
    }

    /// Calls visit(other, needed) for each placed activity that would have to start at `needed`,
    /// later than it does, if this one runs from `start` to `finish`.
    template <typename Visit>
    void for_each_broken(Period start, Period finish, Index mode, const std::vector<Period>& times,
                         const std::vector<Index>& modes, Visit&& visit) const {
      for (const Link& link : checks) {
        const Period needed = start + link.length;
        if (times[link.other] != not_placed && times[link.other] < needed)
          visit(link.other, needed);
      }
      for (const ModeLink& link : mode_checks) {
        if (times[link.other] == not_placed || !link.holds(mode, modes)) continue;
        const Period short_by = (link.at_finish ? finish : start) + link.length - times[link.event];
        if (short_by > 0) visit(link.other, times[link.other] + short_by);
      }
    }
  };

  /// `relaxed` is the project's relaxation for this direction, and `network` is its own.
  /// `distances`, if given, adds the indirect lags that direct ones would reveal only later.
  /// No lag may ask for more than `periods`.
  DispatchNetwork(const Project& project, const Instance& relaxed, const LagNetwork& network,
                  const Distances* distances, Direction direction, Period periods);

  std::vector<Node> nodes;
  bool has_checks = false;
};

}  // namespace tauplus::solver
