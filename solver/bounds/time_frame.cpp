#include "solver/bounds/time_frame.hpp"

#include <algorithm>
#include <numeric>

namespace tauplus::solver {

Time serial_length(const Instance& instance) {
  std::vector<Time> reach;
  reach.reserve(instance.size());
  for (const Activity& activity : instance.activities()) reach.push_back(activity.duration);
  for (const Lag& lag : instance.lags()) {
    const Time duration = instance.activity(lag.from).duration;
    reach[lag.from] = std::max(reach[lag.from], duration + lag.after);
    if (lag.within) reach[lag.to] = std::max(reach[lag.to], -duration - *lag.within);
  }
  return std::accumulate(reach.begin(), reach.end(), Time{0});
}

Time sufficient_horizon(const Instance& instance) {
  Time last_change = 0;
  for (const Resource& resource : instance.resources()) {
    last_change = std::max(last_change, resource.capacity.steps().back().from);
  }
  const Time enough = last_change + serial_length(instance);
  return std::min(enough, instance.horizon().value_or(enough));
}

bool capacities_vary(const Instance& instance) {
  return std::any_of(instance.resources().begin(), instance.resources().end(),
                     [](const Resource& resource) { return !resource.capacity.is_constant(); });
}

bool requests_vary(const Instance& instance) {
  for (const Activity& activity : instance.activities()) {
    for (const Request& request : activity.requests) {
      if (!request.amount.is_constant()) return true;
    }
  }
  return false;
}

}  // namespace tauplus::solver
