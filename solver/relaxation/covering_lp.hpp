#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/bounds/lone_fit.hpp"

namespace tauplus::solver {

/// The linear program "run sets of rows for the least total time, so that each row runs for its
/// length", by the primal simplex method with a dense inverse and Devex pricing. Its answers only
/// guide the search for weights, so rounding errors can weaken a bound but never falsify it.
class CoveringLp {
 public:
  using Set = std::vector<std::uint16_t>;

  /// Begins with each row running alone. The lengths are positive.
  explicit CoveringLp(std::span<const double> lengths);

  void add(Set rows);
  /// Shortens the total with the sets that were added, for a limited number of pivots.
  void optimise(Effort& effort);

  double total() const { return total_; }
  /// What one more period of each row would add to the total.
  std::span<const double> prices() const { return {prices_.data(), size_}; }

 private:
  struct Column {
    Set rows;
    /// 1 for a set. -1 for the surplus of a row, which takes no time.
    double sign = 1;
    /// What the total loses for each period of this column.
    double gain = 0;
    /// Devex's estimate of the squared length of the column's edge.
    double norm = 1;
  };

  Column* entering();
  bool pivot(const Column& column, Effort& effort);
  double* inverse_column(std::size_t row) { return inverse_.data() + row * stride_; }

  std::size_t size_;
  /// size_, rounded up to whole blocks of vector instructions.
  std::size_t stride_;
  std::vector<Column> columns_;
  std::vector<double> inverse_;
  /// By position in the basis: its column's time, and how that falls as the entering one's rises.
  std::vector<double> times_, direction_;
  /// By row.
  std::vector<double> prices_, pivot_row_;
  double total_ = 0;
};

}  // namespace tauplus::solver
