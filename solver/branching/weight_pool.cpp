#include "solver/branching/weight_pool.hpp"

#include <algorithm>

namespace tauplus::solver {

WeightPool::WeightPool(const PlainProject& project)
    : project_(project),
      capacity_(INT32_MAX / project.total_duration),
      weights_(project.tasks.size()) {}

std::size_t WeightPool::add(const Weights& weights) {
  const auto place = static_cast<std::size_t>(
      std::min_element(last_useful_.begin(), last_useful_.end()) - last_useful_.begin());
  last_useful_[place] = ++clock_;
  // Rounding down keeps the resource valid.
  for (std::size_t j = 0; j < weights_.size(); ++j) {
    const Amount weight = weights.of[project_.tasks[j].activity];
    weights_[j][place] = static_cast<std::int32_t>(weight * capacity_ / weights.capacity);
  }
  return place;
}

std::int32_t WeightPool::work(TaskSet tasks, std::size_t place) const {
  std::int32_t sum = 0;
  for_each_task(tasks,
                [&](std::size_t j) { sum += weights_[j][place] * project_.tasks[j].duration; });
  return sum;
}

bool WeightPool::fits(const Loads& loads, std::int32_t periods) {
  const std::int32_t most = capacity_ * periods;
  std::int32_t over = 0;
  for (const std::int32_t load : loads) over |= load > most ? -1 : 0;
  if (over == 0) return true;
  std::size_t first = 0;
  while (loads[first] <= most) ++first;
  last_useful_[first] = ++clock_;
  return false;
}

}  // namespace tauplus::solver
