#include "generator/stages/optimum.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "generator/stages/seeds.hpp"
#include "model/resource_use.hpp"

namespace tauplus::generator {

void squeeze_capacities(InstanceData& data, double share) {
  const std::vector<Amount> largest = largest_requests(data);
  for (std::size_t r = 0; r < largest.size(); ++r) {
    Profile& capacity = data.resources[r].capacity;
    std::vector<Profile::Step> steps(capacity.steps().begin(), capacity.steps().end());
    for (Profile::Step& step : steps) {
      const Amount spare = std::max<Amount>(0, step.value - largest[r]);
      step.value -= nearest(share * static_cast<double>(spare));
    }
    capacity = Profile::from_steps(std::move(steps));
  }
}

bool make_optimal(InstanceData& data, const Starts& witness, Time makespan) {
  const Time last = makespan - 1;
  std::vector<std::size_t> users(data.resources.size(), 0);
  std::vector<bool> used_last(data.resources.size(), false);
  for (std::size_t j = 0; j < witness.size(); ++j) {
    const Activity& activity = data.activities[j];
    for (const Request& request : activity.requests) {
      ++users[request.resource];
      const bool runs_last = activity.duration > 0 && witness[j] + activity.duration == makespan;
      if (runs_last && request.amount.at(last - witness[j]) > 0) used_last[request.resource] = true;
    }
  }
  // The more activities must interlock, the harder the optimum is to find.
  std::optional<std::size_t> tight;
  for (std::size_t r = 0; r < users.size(); ++r) {
    if (used_last[r] && (!tight || users[r] > users[*tight])) tight = r;
  }
  if (!tight) return false;

  Profile& capacity = data.resources[*tight].capacity;
  std::vector<Profile::Step> steps = std::move(resource_use(data, witness)[*tight]);
  std::erase_if(steps, [&](const Profile::Step& step) { return step.from >= last; });
  steps.push_back({last, capacity.at(last)});
  for (const Profile::Step& step : capacity.steps()) {
    if (step.from > last) steps.push_back(step);
  }
  capacity = Profile::from_steps(std::move(steps));
  return true;
}

}  // namespace tauplus::generator
