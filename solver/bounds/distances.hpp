#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "model/instance.hpp"
#include "model/lag_network.hpp"
#include "solver/deadline.hpp"

namespace tauplus::solver {

/// For each pair of activities, a lower limit on start(to) - start(from) that every schedule meets.
class Distances {
 public:
  /// Stands for no limit, and for any limit lower than it.
  static constexpr std::int32_t unrelated = -(1 << 29);

  /// The longest paths of a lag network without positive cycles. None if the instance is too large
  /// for a matrix, or the deadline passes.
  static std::optional<Distances> of_lags(const LagNetwork& network, const Deadline& deadline = {});

  /// Where two activities cannot overlap and one cannot come first, puts the other first, and
  /// repeats (De Reyck and Herroelen's rule). False if that proves that there is no schedule.
  bool order_clashing_pairs(const Instance& instance, const Deadline& deadline = {});

  /// The pairs (first, second) so ordered. With the lags, they imply all the distances.
  const std::vector<std::pair<std::size_t, std::size_t>>& ordered_pairs() const { return ordered_; }

  std::int32_t operator()(std::size_t from, std::size_t to) const {
    return cells_[from * size_ + to];
  }

 private:
  explicit Distances(std::size_t size);
  void extend_row(std::size_t row, std::int32_t length, std::size_t through);

  std::size_t size_;
  std::vector<std::int32_t> cells_;
  std::vector<std::pair<std::size_t, std::size_t>> ordered_;
};

}  // namespace tauplus::solver
