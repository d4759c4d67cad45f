#include "solver/search/list_moves.hpp"

#include <algorithm>

namespace tauplus::solver {

void ListMover::set_marks(std::span<const Index> activities, std::uint8_t value) {
  for (const Index j : activities) marked_[j] = value;
}

ListMover::Range ListMover::shift(ActivityList& list, const DispatchNetwork& network,
                                  Index position, Random& random) {
  const DispatchNetwork::Node& node = network.nodes[list[position]];
  set_marks(node.predecessors, 1);
  set_marks(node.successors, 1);
  Index lowest = position;
  Index highest = position;
  while (lowest > 0 && marked_[list[lowest - 1]] == 0) --lowest;
  while (highest + 1 < static_cast<Index>(list.size()) && marked_[list[highest + 1]] == 0)
    ++highest;
  set_marks(node.predecessors, 0);
  set_marks(node.successors, 0);

  const auto target = static_cast<Index>(random.between(lowest, highest));
  const Range range{std::min(position, target), std::max(position, target)};
  const Index middle = target < position ? position : position + 1;
  std::rotate(list.begin() + range.first, list.begin() + middle, list.begin() + range.last + 1);
  return range;
}

ListMover::Range ListMover::carry(ActivityList& list, const DispatchNetwork& network,
                                  std::span<const Index> group, Index from, Index to) {
  const Index step = to < from ? -1 : 1;
  const auto bound_to = [&](Index j) -> const std::vector<Index>& {
    return step < 0 ? network.nodes[j].predecessors : network.nodes[j].successors;
  };
  set_marks(group, 1);
  Index count = 0;
  Index write = from;
  for (Index read = from; read != to + step; read += step) {
    const Index j = list[read];
    if (marked_[j] != 0) {
      carried_[count++] = j;
      set_marks(bound_to(j), 1);
    } else {
      list[write] = j;
      write += step;
    }
  }
  for (Index k = 0; k < count; ++k, write += step) {
    list[write] = carried_[k];
    set_marks(bound_to(carried_[k]), 0);
  }
  set_marks(group, 0);
  return {std::min(from, to), std::max(from, to)};
}

}  // namespace tauplus::solver
