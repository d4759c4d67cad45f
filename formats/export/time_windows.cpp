#include "formats/export/time_windows.hpp"

#include <algorithm>

#include "model/lag_network.hpp"

namespace tauplus::writing {

Time last_capacity_change(const Instance& instance) {
  Time last = 0;
  for (const Resource& resource : instance.resources()) {
    last = std::max(last, resource.capacity.steps().back().from);
  }
  return last;
}

Time sufficient_horizon(const Instance& instance) {
  // Each activity claims the periods from its start for its duration or its longest minimum
  // distance. Once capacities are constant, a period that none claims can be cut out of a schedule
  // (Bartusch, Moehring and Radermacher).
  std::vector<Time> claims;
  claims.reserve(instance.size());
  for (const Activity& activity : instance.activities()) claims.push_back(activity.duration);
  for (const Lag& lag : instance.lags()) {
    const Time duration = instance.activity(lag.from).duration;
    claims[lag.from] = std::max(claims[lag.from], duration + lag.after);
    if (lag.within) claims[lag.to] = std::max(claims[lag.to], -(duration + *lag.within));
  }
  Time total = last_capacity_change(instance);
  for (const Time claim : claims) total += claim;
  return total;
}

TimeWindows time_windows(const Instance& instance) {
  TimeWindows windows;
  const Time sufficient = sufficient_horizon(instance);
  windows.horizon = std::min(sufficient, instance.horizon().value_or(sufficient));
  const LagNetwork network(instance);
  windows.earliest = network.longest_paths().earliest;
  if (windows.earliest.empty()) {
    windows.earliest.assign(instance.size(), 0);
    windows.latest = windows.earliest;
    return windows;
  }
  windows.latest = network.tails();
  for (std::size_t j = 0; j < instance.size(); ++j) {
    windows.latest[j] = std::max(windows.earliest[j], windows.horizon - windows.latest[j]);
  }
  return windows;
}

}  // namespace tauplus::writing
