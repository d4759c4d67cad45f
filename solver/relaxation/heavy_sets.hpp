#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/relaxation/bit_matrix.hpp"
#include "solver/relaxation/covering_lp.hpp"
#include "solver/relaxation/weights.hpp"

namespace tauplus::solver {

/// Finds the heaviest sets of activities that can run in one period, by branch and bound in whole
/// numbers. This is what turns any weights into a redundant resource.
class HeavySets {
 public:
  /// Weights must add up to less than 2^31.
  using Weight = std::int32_t;

  struct Found {
    /// For each activity, the heaviest set above the threshold in which no other weighs more.
    std::vector<CoveringLp::Set> sets;
    /// The threshold, or the weight of the heaviest of those.
    Weight heaviest = 0;
    /// No set weighs more. It is `heaviest` unless the search was cut short.
    Weight limit = 0;
  };

  /// Of `resources`, the first few are kept, and large capacities are scaled down. Both only admit
  /// more sets.
  HeavySets(BitMatrix overlapping, const std::vector<Weights>& resources);

  /// Tries at most `steps` sets for each activity, and none once the effort is spent.
  Found above(Weight threshold, std::span<const Weight> weights, Effort steps, Effort& effort);
  /// Only `limit`, which is quicker.
  Weight limit(Weight at_least, std::span<const Weight> weights, Effort& effort);

 private:
  static constexpr std::size_t most_knapsacks = 8;
  static constexpr Amount largest_capacity = 255;
  using Amounts = std::array<std::uint8_t, most_knapsacks>;

  /// A resource, or the sum of them all. Its tables go by position in order_.
  struct Knapsack {
    std::size_t levels = 0;
    /// By room: the activities that need no more.
    BitMatrix fitting;
    /// By position and room: the most weight that fits from there on, by this knapsack alone.
    std::vector<Weight> most;
  };

  void add_knapsack(const Weights& resource);
  void tabulate(std::span<const Weight> weights, Effort& effort);
  Weight most_from(std::size_t position, const Amounts& room) const;
  void extend(std::size_t depth, std::size_t position, Weight weight, Amounts room);
  bool search_from(std::size_t position, Effort steps, Effort& effort);

  BitMatrix overlapping_;
  std::vector<Knapsack> knapsacks_;
  std::vector<Amounts> requests_;
  Amounts capacities_{};

  /// The activities that have weight, the heaviest first. All below goes by position in it.
  std::vector<std::uint16_t> order_;
  std::vector<Weight> weights_;
  /// The later activities that each can overlap, and those that can still join at each depth.
  BitMatrix partners_, candidates_;
  CoveringLp::Set path_, best_set_;
  Weight best_ = 0;
  Effort steps_ = 0;
};

}  // namespace tauplus::solver
