#include "solver/search/list_sorter.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace tauplus::solver {

ListSorter::ListSorter(const Problem& problem)
    : problem_(problem),
      sorted_(problem.size()),
      counts_(std::bit_ceil(8 * sorted_.size() + 8)),
      listed_(problem.size() + 1, 1) {
  path_.reserve(problem.size());
}

// A radix sort, with as few digits as the counts have room for: mostly one.
void ListSorter::sort(ActivityList& list, const std::vector<Period>& keys, Period largest) {
  const auto bits = static_cast<int>(std::bit_width(static_cast<std::uint32_t>(largest)));
  const int widest = std::countr_zero(counts_.size());
  const int digits = (bits + widest - 1) / widest;
  const int width = digits == 0 ? 0 : (bits + digits - 1) / digits;
  const Period mask = (1 << width) - 1;
  for (int shift = 0; shift < bits; shift += width) {
    const auto end = std::fill_n(counts_.begin(), std::min(largest >> shift, mask) + 1, 0);
    for (const Period key : keys) ++counts_[key >> shift & mask];
    std::exclusive_scan(counts_.begin(), end, counts_.begin(), 0);
    for (const Index j : list) sorted_[counts_[keys[j] >> shift & mask]++] = j;
    list.swap(sorted_);
  }
}

void ListSorter::repair_precedence(ActivityList& list, Direction direction) {
  const DispatchNetwork& network = problem_.side(direction).network;
  const auto& nodes = network.nodes;
  std::fill(listed_.begin(), listed_.end() - 1, 0);
  std::size_t count = 0;
  for (const Index wanted : list) {
    if (listed_[wanted] != 0) continue;
    const auto& first = network.first_predecessors[wanted];
    Index ready = first.are_all ? 1 : 0;
    for (const Index j : first.activities) ready &= listed_[j];
    if (ready != 0) {
      listed_[wanted] = 1;
      sorted_[count++] = wanted;
      continue;
    }
    for (path_.emplace_back(wanted, 0); !path_.empty();) {
      auto& [j, next] = path_.back();
      const auto& before = nodes[j].predecessors;
      while (next < before.size() && listed_[before[next]] != 0) ++next;
      if (next < before.size()) {
        path_.emplace_back(before[next], 0);
        continue;
      }
      listed_[j] = 1;
      sorted_[count++] = j;
      path_.pop_back();
    }
  }
  list.swap(sorted_);
}

}  // namespace tauplus::solver
