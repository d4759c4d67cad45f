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
  /// Some activities, as bits of one word of a set.
  struct Bits {
    std::uint64_t mask = 0;
    std::uint32_t word = 0;
    /// Where the activity's further predecessors go on, or 0.
    std::uint32_t next = 0;
  };
  /// The predecessors of most activities lie in so many words, and a fixed number needs no branch.
  static constexpr std::size_t words_at_once = 3;
  /// Activity j's list predecessors begin at j * words_at_once.
  static std::vector<Bits> pack_predecessors(const DispatchNetwork& network);
  /// The first that is not yet listed, or -1.
  Index missing_predecessor(const Bits* packed, Index activity) const;

  ActivityList sorted_;
  std::vector<Index> counts_;
  std::vector<Bits> forward_, backward_;
  std::vector<std::uint64_t> listed_;
  std::vector<Index> path_;
};

}  // namespace tauplus::solver
