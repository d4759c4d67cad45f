#include "model/resource_use.hpp"

#include <algorithm>

namespace tauplus {
namespace {

/// Puts changes in order of time. Dense ones are counted into periods, which beats sorting.
void order_changes(std::vector<Profile::Step>& changes) {
  Time last = 0;
  for (const Profile::Step& change : changes) last = std::max(last, change.from);
  if (last > 8 * static_cast<Time>(changes.size())) {
    std::sort(changes.begin(), changes.end(), [](auto a, auto b) { return a.from < b.from; });
    return;
  }
  std::vector<Amount> net(last + 1, 0);
  for (const Profile::Step& change : changes) net[change.from] += change.value;
  changes.clear();
  for (Time t = 0; t <= last; ++t) {
    if (net[t] != 0) changes.push_back({t, net[t]});
  }
}

}  // namespace

std::vector<std::vector<Profile::Step>> resource_use(const InstanceData& data,
                                                     const Starts& starts) {
  std::vector<std::vector<Profile::Step>> use(data.resources.size());
  for (std::size_t j = 0; j < data.activities.size(); ++j) {
    const Activity& activity = data.activities[j];
    for (const Request& request : activity.requests) {
      Amount before = 0;
      request.amount.for_each_run(activity.duration, [&](Time from, Time, Amount value) {
        use[request.resource].push_back({starts[j] + from, value - before});
        before = value;
      });
      use[request.resource].push_back({starts[j] + activity.duration, -before});
    }
  }
  for (std::vector<Profile::Step>& changes : use) {
    order_changes(changes);
    std::vector<Profile::Step> steps{{0, 0}};
    steps.reserve(changes.size() + 1);
    for (const Profile::Step& change : changes) {
      if (change.from != steps.back().from) steps.push_back({change.from, steps.back().value});
      steps.back().value += change.value;
    }
    changes = std::move(steps);
  }
  return use;
}

std::vector<Amount> peak_use(const InstanceData& data, const Starts& starts) {
  std::vector<Amount> peaks;
  for (const std::vector<Profile::Step>& steps : resource_use(data, starts)) {
    peaks.push_back(0);
    for (const Profile::Step& step : steps) peaks.back() = std::max(peaks.back(), step.value);
  }
  return peaks;
}

std::vector<Amount> largest_requests(const InstanceData& data) {
  std::vector<Amount> largest(data.resources.size(), 0);
  for (const Activity& activity : data.activities) {
    for (const Request& request : activity.requests) {
      largest[request.resource] = std::max(largest[request.resource], request.amount.max());
    }
  }
  return largest;
}

}  // namespace tauplus
