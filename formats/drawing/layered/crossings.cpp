#include <algorithm>
#include <limits>

#include "formats/drawing/layered/slots.hpp"

namespace tauplus::drawing::layered {
namespace {

/// The barycentre heuristic, with exchanges of neighbours after each sweep.
class CrossingSweeps {
 public:
  explicit CrossingSweeps(Slots& slots) : slots_(slots), place_(slots.left.size()) {
    for (const auto& column : slots_.columns) number(column);
  }

  /// With `both_sides`, the columns not yet swept count too, which shakes off a poor order.
  void sweep(bool rightwards, bool both_sides) {
    const std::size_t count = slots_.columns.size();
    for (std::size_t k = 0; k < count; ++k) {
      std::vector<std::size_t>& column = slots_.columns[rightwards ? k : count - 1 - k];
      for (const std::size_t slot : column) {
        double sum = 0;
        double weight = 0;
        for (const bool left : {true, false}) {
          if (left != rightwards && !both_sides) continue;
          for (const Slots::Link& link : (left ? slots_.left : slots_.right)[slot]) {
            sum += link.weight * place_[link.slot];
            weight += link.weight;
          }
        }
        if (weight > 0) place_[slot] = sum / weight;
      }
      std::stable_sort(column.begin(), column.end(),
                       [&](std::size_t a, std::size_t b) { return place_[a] < place_[b]; });
      number(column);
    }
  }

  /// Ties are exchanged too, if asked, since they often stand in the way of a gain.
  void exchange_neighbours(bool ties) {
    for (std::vector<std::size_t>& column : slots_.columns) {
      for (std::size_t k = 1; k < column.size(); ++k) {
        for (std::size_t at = k; at > 0; --at) {
          const double gain = gain_of_exchange(column[at - 1], column[at]);
          if (gain < 0 || (gain == 0 && !(ties && at == k))) break;
          std::swap(column[at - 1], column[at]);
        }
      }
      number(column);
    }
  }

  /// Weighted. For each column, the links so far are kept sorted by their far ends.
  double crossings() const {
    double total = 0;
    for (const auto& column : slots_.columns) {
      std::vector<Slots::Link> earlier;
      for (const std::size_t slot : column) {
        for (const Slots::Link& link : slots_.right[slot]) {
          for (auto other = earlier.rbegin();
               other != earlier.rend() && place_[other->slot] > place_[link.slot]; ++other) {
            total += link.weight * other->weight;
          }
        }
        for (const Slots::Link& link : slots_.right[slot]) {
          auto at = earlier.end();
          while (at != earlier.begin() && place_[(at - 1)->slot] > place_[link.slot]) --at;
          earlier.insert(at, link);
        }
      }
    }
    return total;
  }

 private:
  void number(const std::vector<std::size_t>& column) {
    for (std::size_t k = 0; k < column.size(); ++k) {
      place_[column[k]] = (static_cast<double>(k) + 0.5) / static_cast<double>(column.size());
    }
  }

  double gain_of_exchange(std::size_t upper, std::size_t lower) const {
    double gain = 0;
    for (const Slots::Links* side : {&slots_.left, &slots_.right}) {
      for (const Slots::Link& a : (*side)[upper]) {
        for (const Slots::Link& b : (*side)[lower]) {
          if (a.slot == b.slot) continue;
          gain += (place_[a.slot] > place_[b.slot] ? 1 : -1) * a.weight * b.weight;
        }
      }
    }
    return gain;
  }

  Slots& slots_;
  /// By slot: from 0 at the top of its column to 1 at the bottom.
  std::vector<double> place_;
};

}  // namespace

void reduce_crossings(Slots& slots) {
  // Large graphs get fewer sweeps, so that the work stays about the same.
  const std::size_t sweeps = std::clamp<std::size_t>(40000 / (slots.left.size() + 1), 4, 60);
  CrossingSweeps search(slots);
  auto best = slots.columns;
  double fewest = std::numeric_limits<double>::infinity();
  for (std::size_t k = 0; k < sweeps && fewest > 0; ++k) {
    search.sweep(k % 2 == 0, k % 5 == 4);
    for (const bool ties : {k % 4 >= 2, false, false}) search.exchange_neighbours(ties);
    if (const double found = search.crossings(); found < fewest) {
      fewest = found;
      best = slots.columns;
    }
  }
  slots.columns = std::move(best);
}

}  // namespace tauplus::drawing::layered
