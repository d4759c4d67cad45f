#pragma once

#include <cstdint>
#include <vector>

#include "solver/search/problem.hpp"

namespace tauplus::solver {

/// Puts activity lists in order, without allocating.
class ListSorter {
 public:
  explicit ListSorter(const Problem& problem);

  /// Sorts by keys from 0 to `largest`; ties keep their order.
  void sort(ActivityList& list, const std::vector<Period>& keys, Period largest);
  /// Moves each activity's list predecessors in front of it and otherwise keeps the order.
  void repair_precedence(ActivityList& list, Direction direction);

 private:
  const Problem& problem_;
  ActivityList sorted_;
  std::vector<Index> counts_;
  /// One more than there are activities: the last is always set, for padding.
  std::vector<Index> listed_;
  std::vector<std::pair<Index, std::size_t>> path_;
};

}  // namespace tauplus::solver
