#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model/units.hpp"

namespace tauplus::solver {

/// A redundant resource: in no period of any schedule do the weights of the running activities add
/// up to more than `capacity`. Every bound of this folder is the work on such a resource.
struct Weights {
  std::vector<Amount> of;
  /// At least 1.
  Amount capacity = 1;

  Work work(std::span<const Time> lengths) const {
    Work total = 0;
    for (std::size_t j = 0; j < of.size(); ++j) total += Work{of[j]} * lengths[j];
    return total;
  }
  Time periods(Work total) const { return static_cast<Time>((total + capacity - 1) / capacity); }
  /// The least time in which each activity can run for its length.
  Time periods(std::span<const Time> lengths) const { return periods(work(lengths)); }
  /// The same before rounding up, for comparisons that claim nothing.
  double load(std::span<const Time> lengths) const {
    return static_cast<double>(work(lengths)) / static_cast<double>(capacity);
  }
};

}  // namespace tauplus::solver
