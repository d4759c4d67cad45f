#include "solver/search/list_sorter.hpp"

#include <algorithm>
#include <numeric>

namespace tauplus::solver {

ListSorter::ListSorter(const Problem& problem)
    : problem_(problem),
      sorted_(problem.size()),
      counts_(16 * sorted_.size()),
      packed_(problem.size()),
      listed_(problem.size() + 1, 1) {
  path_.reserve(problem.size());
}

void ListSorter::sort(ActivityList& list, const std::vector<Period>& keys, Period largest) {
  if (static_cast<std::size_t>(largest) < counts_.size()) {
    const auto end = std::fill_n(counts_.begin(), largest + 1, 0);
    for (const Period key : keys) ++counts_[key];
    std::exclusive_scan(counts_.begin(), end, counts_.begin(), 0);
    for (const Index j : list) sorted_[counts_[keys[j]]++] = j;
  } else {
    for (std::size_t k = 0; k < list.size(); ++k) {
      packed_[k] = static_cast<std::uint64_t>(keys[list[k]]) << 32U | k;
    }
    std::sort(packed_.begin(), packed_.end());
    for (std::size_t k = 0; k < list.size(); ++k) sorted_[k] = list[packed_[k] & UINT32_MAX];
  }
  list.swap(sorted_);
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
