#pragma once

#include <cstdint>
#include <vector>

#include "model/support/random.hpp"
#include "solver/search/dispatch_network.hpp"

namespace tauplus::solver {

/// Changes activity lists so that predecessors stay first, without allocating.
class ListMover {
 public:
  /// The positions that a move changed, both included.
  struct Range {
    Index first = 0;
    Index last = 0;
  };

  explicit ListMover(Index size) : marked_(size), carried_(size) {}

  /// Moves the activity at `position` to a drawn place between its predecessors and successors.
  Range shift(ActivityList& list, const DispatchNetwork& network, Index position, Random& random);

  /// Moves those of `group` that lie from `from` to `to` to the `to` end of that range. Their
  /// predecessors or successors in between go with them.
  Range carry(ActivityList& list, const DispatchNetwork& network, std::span<const Index> group,
              Index from, Index to);

 private:
  void set_marks(std::span<const Index> activities, std::uint8_t value);

  /// All zero between moves.
  std::vector<std::uint8_t> marked_;
  ActivityList carried_;
};

}  // namespace tauplus::solver
