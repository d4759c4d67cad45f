#include "formats/export/time_windows.hpp"

#include <algorithm>

#include "formats/distance_table.hpp"
#include "model/lag_network.hpp"

namespace tauplus::writing {

Time last_capacity_change(const InstanceView& instance) {
  Time last = 0;
  for (const Resource& resource : instance.resources()) {
    last = std::max(last, resource.capacity.steps().back().from);
  }
  return last;
}

Time sufficient_horizon(const InstanceView& instance) {
  // Each activity claims the periods from its start for its duration or its longest minimum
  // distance. Once capacities are constant and all is released, a period that none claims can be
  // cut out of a schedule (Bartusch, Moehring and Radermacher).
  Time total = last_capacity_change(instance);
  std::vector<Time> claims;
  claims.reserve(instance.size());
  for (std::size_t j = 0; j < instance.size(); ++j) {
    total = std::max(total, instance.base().activity(j).release);
    claims.push_back(instance.longest_duration(j));
  }
  for (const Lag& lag : instance.lags()) {
    instance.for_each_distance(lag, [&](const ModeDistance& arc) {
      claims[arc.from] = std::max(claims[arc.from], arc.length);
    });
  }
  for (const Time claim : claims) total += claim;
  return total;
}

TimeWindows time_windows(const InstanceView& instance) {
  TimeWindows windows;
  const Time sufficient = sufficient_horizon(instance);
  windows.horizon = std::min(sufficient, instance.base().horizon().value_or(sufficient));
  const LagNetwork network{Instance(DistanceTable(instance).relaxed_network())};
  windows.earliest = network.longest_paths().earliest;
  if (windows.earliest.empty()) {
    windows.earliest.assign(instance.size(), 0);
    windows.latest = windows.earliest;
    return windows;
  }
  const std::vector<Time> tails = network.tails();
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Time deadline = instance.base().activity(j).deadline.value_or(windows.horizon);
    const Time latest =
        std::min(windows.horizon - tails[j], deadline - instance.shortest_duration(j));
    windows.latest.push_back(std::max(windows.earliest[j], latest));
  }
  return windows;
}

}  // namespace tauplus::writing
