#include "generator/guarantees/optimum.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "generator/stages/seeds.hpp"
#include "model/resource_use.hpp"

namespace tauplus::generator {
namespace {

std::vector<std::size_t> running_last(const InstanceData& data, const Starts& witness,
                                      Time makespan) {
  std::vector<std::size_t> last;
  for (std::size_t j = 0; j < witness.size(); ++j) {
    const Time duration = data.activities[j].duration;
    if (duration > 0 && witness[j] + duration == makespan) last.push_back(j);
  }
  return last;
}

/// For each resource, whether one of the activities uses it in its own last period.
std::vector<bool> used_last(const InstanceData& data, const std::vector<std::size_t>& activities) {
  std::vector<bool> used(data.resources.size(), false);
  for (const std::size_t j : activities) {
    for (const Request& request : data.activities[j].requests) {
      if (request.amount.at(data.activities[j].duration - 1) > 0) used[request.resource] = true;
    }
  }
  return used;
}

/// The more activities must interlock, the harder the optimum is to find.
std::optional<std::size_t> most_used(const InstanceData& data, const std::vector<bool>& among) {
  std::vector<std::size_t> users(among.size(), 0);
  for (const Activity& activity : data.activities) {
    for (const Request& request : activity.requests) ++users[request.resource];
  }
  std::optional<std::size_t> best;
  for (std::size_t r = 0; r < users.size(); ++r) {
    if (among[r] && (!best || users[r] > users[*best])) best = r;
  }
  return best;
}

Work work_on(const std::vector<Request>& requests, std::size_t resource, Time duration) {
  for (const Request& request : requests) {
    if (request.resource == resource) return request.amount.sum(duration);
  }
  return 0;
}

bool match_work_in_other_modes(Draft& draft, std::size_t resource) {
  for (std::size_t j = 0; j < draft.modes.size(); ++j) {
    const Activity& chosen = draft.data.activities[j];
    const Work work = work_on(chosen.requests, resource, chosen.duration);
    for (Mode& mode : draft.modes[j]) {
      if (work_on(mode.requests, resource, mode.duration) >= work) continue;
      if (work > Work{max_amount} * mode.duration) return false;
      raise_request(mode.requests, resource, static_cast<Amount>((work - 1) / mode.duration + 1));
    }
  }
  return true;
}

}  // namespace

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

void request_last_period(InstanceData& data, const Starts& witness, Time makespan) {
  const std::vector<std::size_t> last = running_last(data, witness, makespan);
  std::vector<bool> offered;
  for (const Resource& resource : data.resources) {
    offered.push_back(resource.capacity.at(makespan - 1) > 0);
  }
  const auto resource = most_used(data, offered);
  if (last.empty() || !resource || most_used(data, used_last(data, last))) return;

  Activity& activity = data.activities[last[0]];
  auto request = std::find_if(activity.requests.begin(), activity.requests.end(),
                              [&](const Request& other) { return other.resource == *resource; });
  if (request == activity.requests.end()) request = activity.requests.insert(request, {*resource});
  std::vector<Profile::Step> steps(request->amount.steps().begin(), request->amount.steps().end());
  std::erase_if(steps, [&](const auto& step) { return step.from >= activity.duration - 1; });
  steps.push_back({activity.duration - 1, 1});
  request->amount = Profile::from_steps(std::move(steps));
}

bool make_optimal(Draft& draft, const Starts& witness, Time makespan) {
  InstanceData& data = draft.data;
  const auto tight = most_used(data, used_last(data, running_last(data, witness, makespan)));
  if (!tight || !match_work_in_other_modes(draft, *tight)) return false;

  const Time last = makespan - 1;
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
