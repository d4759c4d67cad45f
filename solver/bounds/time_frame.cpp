#include "solver/bounds/time_frame.hpp"

#include <algorithm>
#include <numeric>

namespace tauplus::solver {

Time serial_length(const Project& project) {
  std::vector<Time> reach(project.size());
  for (std::size_t j = 0; j < reach.size(); ++j) reach[j] = project.longest(j);
  for_each_side(project.lags(), [&](const Lag& lag, LagSide) {
    const Time offset = lag.offset(project.longest(lag.from), project.shortest(lag.to));
    reach[lag.from] = std::max(reach[lag.from], offset + lag.after);
  });
  return std::accumulate(reach.begin(), reach.end(), Time{0});
}

Time sufficient_horizon(const Project& project) {
  const Instance& instance = project.relaxation();
  Time last_change = 0;
  for (const Resource& resource : instance.resources()) {
    last_change = std::max(last_change, resource.capacity.steps().back().from);
  }
  for (const Activity& activity : instance.activities()) {
    last_change = std::max(last_change, activity.release);
  }
  const Time enough = last_change + serial_length(project);
  return std::min(enough, instance.horizon().value_or(enough));
}

bool is_shiftable(const Instance& instance) {
  return !capacities_vary(instance) && !has_deadlines(instance);
}

bool has_deadlines(const Instance& instance) {
  return std::any_of(instance.activities().begin(), instance.activities().end(),
                     [](const Activity& activity) { return activity.deadline.has_value(); });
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
