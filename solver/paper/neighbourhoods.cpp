#include "solver/paper/neighbourhoods.hpp"

#include <algorithm>

namespace tauplus::solver {
namespace {

class NeighbourScan {
 public:
  NeighbourScan(const Spmt& spmt, const Sequence& sequence, bool all, const VisitNeighbour& visit)
      : sequence_(sequence),
        visit_(visit),
        begin_(spmt.source() ? 1 : 0),
        end_(sequence.size() - (spmt.sink() ? 1 : 0)),
        lowest_(sequence.size(), begin_),
        past_(sequence.size(), end_),
        predecessors_(sequence.size()) {
    if (all) return;
    std::vector<std::size_t> position(sequence.size());
    for (std::size_t k = 0; k < sequence.size(); ++k) position[sequence[k]] = k;
    for (std::size_t k = 0; k < sequence.size(); ++k) {
      for (const Lag* lag : spmt.lags_into(sequence[k])) {
        predecessors_[k].push_back(position[lag->from]);
        lowest_[k] = std::max(lowest_[k], position[lag->from] + 1);
        past_[position[lag->from]] = std::min(past_[position[lag->from]], k);
      }
    }
  }

  void insert() {
    for (std::size_t from = begin_; from < end_; ++from) {
      for (std::size_t to = lowest_[from]; to < past_[from]; ++to) {
        if (to == from) continue;
        const bool go_on = to < from ? exchange(to, from, from + 1, {sequence_[from], to, 0})
                                     : exchange(from, from + 1, to + 1, {sequence_[from], to, 0});
        if (!go_on) return;
      }
    }
  }

  void two_swap() {
    for (std::size_t a = begin_; a < end_; ++a) {
      for (std::size_t b = a + 1; b < past_[a]; ++b) {
        if (lowest_[b] > a) continue;
        neighbour_ = sequence_;
        std::swap(neighbour_[a], neighbour_[b]);
        const auto [low, high] = std::minmax(sequence_[a], sequence_[b]);
        if (!visit_(neighbour_, {low, high, 0})) return;
      }
    }
  }

  void three_select() {
    for (std::size_t first = begin_; first < end_; ++first) {
      for (std::size_t second = first + 1; second < end_; ++second) {
        for (std::size_t third = second + 1; third < end_; ++third) {
          if (has_predecessor_in(third, first + 1, second)) break;
          if (!exchange(first + 1, second + 1, third + 1, {first, second, third})) return;
        }
      }
    }
  }

 private:
  bool has_predecessor_in(std::size_t position, std::size_t first, std::size_t last) const {
    return std::any_of(predecessors_[position].begin(), predecessors_[position].end(),
                       [&](std::size_t k) { return k >= first && k <= last; });
  }

  bool exchange(std::size_t begin, std::size_t middle, std::size_t end, const MoveAttribute& move) {
    neighbour_ = sequence_;
    std::rotate(neighbour_.data() + begin, neighbour_.data() + middle, neighbour_.data() + end);
    return visit_(neighbour_, move);
  }

  const Sequence& sequence_;
  const VisitNeighbour& visit_;
  std::size_t begin_, end_;
  /// The range of positions to which the activity at each position may move.
  std::vector<std::size_t> lowest_, past_;
  std::vector<std::vector<std::size_t>> predecessors_;
  Sequence neighbour_;
};

}  // namespace

void scan_neighbours(const Spmt& spmt, const Sequence& sequence, Neighbourhood neighbourhood,
                     bool all, const VisitNeighbour& visit) {
  NeighbourScan scan(spmt, sequence, all, visit);
  if (neighbourhood == Neighbourhood::insert) scan.insert();
  if (neighbourhood == Neighbourhood::two_swap) scan.two_swap();
  if (neighbourhood == Neighbourhood::three_select) scan.three_select();
}

}  // namespace tauplus::solver
