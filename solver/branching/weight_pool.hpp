#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/branching/plain_project.hpp"
#include "solver/branching/tuning.hpp"
#include "solver/relaxation/weights.hpp"

namespace tauplus::solver {

/// The redundant resources that have lately cut off nodes of a search, scaled to one capacity so
/// that all are checked at once.
class WeightPool {
 public:
  static constexpr std::size_t size = tuning::pool_size;
  /// An amount of work on each resource.
  using Loads = std::array<std::int32_t, size>;

  /// The project must outlive this.
  explicit WeightPool(const PlainProject& project);

  /// Takes the place of the resource that has been idle longest, and returns that place.
  std::size_t add(const Weights& weights);
  /// All the work of these tasks on one resource.
  std::int32_t work(TaskSet tasks, std::size_t place) const;

  /// Adds `periods` of the task, which may be negative.
  void count(Loads& loads, std::size_t task, std::int32_t periods) const {
    const Loads weights = weights_[task];
    for (std::size_t k = 0; k < size; ++k) loads[k] += weights[k] * periods;
  }
  /// Whether each resource can do its load in so many periods.
  bool fits(const Loads& loads, std::int32_t periods);

 private:
  const PlainProject& project_;
  std::int32_t capacity_;
  std::vector<Loads> weights_;
  std::array<std::uint64_t, size> last_useful_{};
  std::uint64_t clock_ = 0;
};

}  // namespace tauplus::solver
