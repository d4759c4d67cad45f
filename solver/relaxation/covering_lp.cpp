#include "solver/relaxation/covering_lp.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/relaxation/tuning.hpp"

namespace tauplus::solver {
namespace {

constexpr std::size_t block = 8;
constexpr double least_gain = 1e-7;
constexpr double least_pivot = 1e-6;
constexpr double rounding_noise = 1e-12;

void subtract_multiple(double* __restrict from, const double* __restrict values, double factor,
                       std::size_t count) {
  for (std::size_t i = 0; i < count; i += block) {
#pragma GCC unroll 8
    for (std::size_t k = 0; k < block; ++k) from[i + k] -= factor * values[i + k];
  }
}

double sum_over(const CoveringLp::Set& rows, const std::vector<double>& values) {
  double sum = 0;
  for (const std::size_t row : rows) sum += values[row];
  return sum;
}

}  // namespace

CoveringLp::CoveringLp(std::span<const double> lengths)
    : size_(lengths.size()),
      stride_((size_ + block - 1) / block * block),
      inverse_(size_ * stride_),
      times_(stride_),
      direction_(stride_),
      prices_(size_, 1),
      pivot_row_(size_) {
  for (std::size_t row = 0; row < size_; ++row) {
    inverse_column(row)[row] = 1;
    // Uneven lengths keep the method from stalling on ties.
    times_[row] = lengths[row] * (1 - 1e-9 * static_cast<double>(1 + row * 7919 % 1009));
    total_ += times_[row];
    columns_.push_back({{static_cast<std::uint16_t>(row)}, -1, -1});
  }
}

void CoveringLp::add(Set rows) {
  const double gain = sum_over(rows, prices_) - 1;
  columns_.push_back({std::move(rows), 1, gain});
}

CoveringLp::Column* CoveringLp::entering() {
  Column* best = nullptr;
  double steepest = 0;
  for (Column& column : columns_) {
    const double gain = column.gain > least_gain ? column.gain : 0;
    if (gain * gain > steepest * column.norm) {
      steepest = gain * gain / column.norm;
      best = &column;
    }
  }
  return best;
}

bool CoveringLp::pivot(const Column& column, Effort& effort) {
  std::fill(direction_.begin(), direction_.end(), 0);
  for (const std::size_t row : column.rows) {
    subtract_multiple(direction_.data(), inverse_column(row), -column.sign, stride_);
  }
  std::size_t leaving = size_;
  double time = HUGE_VAL;
  for (std::size_t i = 0; i < size_; ++i) {
    if (direction_[i] > least_pivot && times_[i] < time * direction_[i]) {
      time = std::max(0.0, times_[i]) / direction_[i];
      leaving = i;
    }
  }
  if (leaving == size_) return false;

  const double gain = column.gain;
  const double norm = column.norm;
  const double scale = 1 / direction_[leaving];
  direction_[leaving] -= 1;
  subtract_multiple(times_.data(), direction_.data(), time, stride_);
  total_ -= gain * time;
  std::size_t updated = 0;
  for (std::size_t row = 0; row < size_; ++row) {
    pivot_row_[row] = inverse_column(row)[leaving] * scale;
    if (std::abs(pivot_row_[row]) < rounding_noise) continue;
    subtract_multiple(inverse_column(row), direction_.data(), pivot_row_[row], stride_);
    prices_[row] -= gain * pivot_row_[row];
    ++updated;
  }
  for (Column& other : columns_) {
    const double entry = other.sign * sum_over(other.rows, pivot_row_);
    other.gain -= gain * entry;
    other.norm = std::max(other.norm, entry * entry * norm);
  }
  effort -= static_cast<Effort>(updated * stride_ / 4 + 6 * (columns_.size() + size_));
  return true;
}

void CoveringLp::optimise(Effort& effort) {
  for (Column& column : columns_) column.norm = 1;
  const std::size_t most = std::max(tuning::fewest_pivots, size_ / tuning::rows_per_pivot);
  for (std::size_t pivots = 0; effort > 0 && pivots < most; ++pivots) {
    const Column* column = entering();
    if (column == nullptr || !pivot(*column, effort)) break;
  }
  const std::size_t kept = size_ + tuning::sets_kept_per_row * size_;
  if (columns_.size() <= kept) return;
  std::stable_sort(columns_.begin() + static_cast<std::ptrdiff_t>(size_), columns_.end(),
                   [](const Column& a, const Column& b) { return a.gain > b.gain; });
  columns_.resize(kept);
}

}  // namespace tauplus::solver
