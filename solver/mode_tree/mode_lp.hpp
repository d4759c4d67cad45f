#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/mode_tree/packed_project.hpp"
#include "solver/relaxation/heavy_sets.hpp"

namespace tauplus::solver {

/// A redundant resource with prices for the budgets. No options that can run together weigh more
/// than `capacity`. So whatever is left of a schedule takes at least as many periods as its tasks'
/// least work and priced consumption, less the price of what the budgets leave, have capacities.
struct ModePrices {
  static constexpr std::int32_t capacity = 1 << 14;

  std::vector<std::int32_t> weights;
  std::array<std::int32_t, Quad::fields> per_unit{};

  std::int32_t price(Quad amounts) const {
    std::int32_t total = 0;
    for (std::size_t b = 0; b < Quad::fields; ++b) total += per_unit[b] * amounts[b];
    return total;
  }
};

/// The relaxation of Mingozzi and others with modes: tasks may be interrupted and may change their
/// mode, and the budgets hold on average. It has a row for each task and budget, and a column for
/// each set of options that can run together, generated as needed. Its duals are rounded and then
/// checked in whole numbers, so rounding errors can weaken a bound but never falsify it.
class ModeLp {
 public:
  /// The project must outlive this.
  explicit ModeLp(const PackedProject& project);

  /// `lengths` has, for each option, the time in which it would complete what is left of its task,
  /// or 0 if it is out of the question. The options of `paid` consume nothing more.
  ModePrices solve(std::span<const std::int32_t> lengths, OptionSet paid, Quad spare,
                   Effort& effort);

 private:
  struct Column {
    /// By row.
    std::vector<std::pair<std::size_t, double>> entries;
    /// 1 for a period of a set, and 0 for what a budget leaves.
    double cost = 1;
  };

  void add_set(const CoveringLp::Set& set);
  void optimise(Effort& effort);
  bool pivot(const Column& column, double gain);

  const PackedProject& project_;
  HeavySets sets_;
  /// The budgets, then the tasks.
  std::size_t rows_;
  std::span<const std::int32_t> lengths_;
  OptionSet paid_ = 0;
  std::vector<Column> columns_;
  /// The basis's inverse row by row, its variables' values, and how they fall as one more rises.
  std::vector<double> inverse_, values_, direction_;
  std::vector<double> duals_;
};

}  // namespace tauplus::solver
