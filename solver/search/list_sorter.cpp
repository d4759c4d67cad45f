#include "solver/search/list_sorter.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>
#include <utility>

namespace tauplus::solver {

ListSorter::ListSorter(const Problem& problem)
    : sorted_(problem.size()),
      counts_(std::bit_ceil(8 * sorted_.size() + 8)),
      forward_(pack_predecessors(problem.side(Direction::forward).network)),
      backward_(pack_predecessors(problem.side(Direction::backward).network)),
      listed_(problem.size() / 64 + 1) {
  path_.reserve(problem.size());
}

std::vector<ListSorter::Bits> ListSorter::pack_predecessors(const DispatchNetwork& network) {
  std::vector<Bits> packed(network.nodes.size() * words_at_once);
  for (std::size_t j = 0; j < network.nodes.size(); ++j) {
    std::size_t at = j * words_at_once;
    for (const Index other : network.nodes[j].predecessors) {
      const auto word = static_cast<std::uint32_t>(other / 64);
      if (packed[at].mask != 0 && packed[at].word != word && ++at % words_at_once == 0) {
        at = packed[at - 1].next = static_cast<std::uint32_t>(packed.size());
        packed.resize(at + words_at_once);
      }
      packed[at].word = word;
      packed[at].mask |= std::uint64_t{1} << other % 64;
    }
  }
  return packed;
}

Index ListSorter::missing_predecessor(const Bits* packed, Index activity) const {
  for (std::size_t at = activity * words_at_once;;) {
    const std::span<const Bits, words_at_once> some(packed + at, words_at_once);
    for (const Bits& bits : some) {
      const std::uint64_t missing = bits.mask & ~listed_[bits.word];
      if (missing != 0) return static_cast<Index>(64 * bits.word) + std::countr_zero(missing);
    }
    at = some.back().next;
    if (at == 0) return -1;
  }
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
  const Bits* packed = (direction == Direction::forward ? forward_ : backward_).data();
  std::fill(listed_.begin(), listed_.end(), 0);
  const auto word = [&](Index j) -> std::uint64_t& {
    return listed_[static_cast<unsigned>(j) / 64];
  };
  const auto bit = [](Index j) { return std::uint64_t{1} << static_cast<unsigned>(j) % 64; };
  std::size_t count = 0;
  for (Index j : list) {
    if ((word(j) & bit(j)) != 0) continue;
    while (true) {
      if (const Index missing = missing_predecessor(packed, j); missing >= 0) {
        path_.push_back(std::exchange(j, missing));
        continue;
      }
      word(j) |= bit(j);
      sorted_[count++] = j;
      if (path_.empty()) break;
      j = path_.back();
      path_.pop_back();
    }
  }
  list.swap(sorted_);
}

}  // namespace tauplus::solver
