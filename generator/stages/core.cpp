#include "generator/stages/core.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/lag_network.hpp"

namespace tauplus::generator {
namespace {

/// The anchor's own successors come first, because they need no new arc. Then come activities that
/// can start near its finish and follow none of the members.
std::vector<std::size_t> draw_members(const InstanceData& data, const Base& base,
                                      std::size_t anchor, std::size_t size, Random& random) {
  const LagNetwork network(base.instance);
  const Starts earliest = network.longest_paths().earliest;
  const Time finish = earliest[anchor] + data.activities[anchor].duration;
  std::vector<std::pair<Time, std::size_t>> candidates;
  std::vector<bool> follows(earliest.size(), false);
  for (const std::size_t k : base.arcs) {
    if (data.lags[k].from == anchor) follows[data.lags[k].to] = true;
  }
  for (std::size_t j = 0; j < earliest.size(); ++j) {
    if (j == anchor || data.activities[j].duration == 0) continue;
    if (earliest[j] + data.activities[j].duration <= earliest[anchor]) continue;
    candidates.emplace_back(follows[j] ? -1 : std::abs(earliest[j] - finish), j);
  }
  random.shuffle(candidates);
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<std::size_t> members;
  std::vector<bool> linked(earliest.size(), false);
  for (const auto& [distance, j] : candidates) {
    if (members.size() == size) break;
    if (linked[j]) continue;
    members.push_back(j);
    for (const auto& arc : network.arcs_from(j)) linked[arc.to] = true;
    for (const auto& arc : network.arcs_to(j)) linked[arc.from] = true;
  }
  std::sort(members.begin(), members.end());
  return members;
}

/// Of several random activities, the one with the most successors up to `size`.
std::optional<std::size_t> draw_anchor(const InstanceData& data, const Base& base, std::size_t size,
                                       Random& random) {
  std::vector<std::size_t> successors(data.activities.size(), 0);
  for (const std::size_t k : base.arcs) {
    successors[data.lags[k].from] = std::min(size, successors[data.lags[k].from] + 1);
  }
  std::optional<std::size_t> best;
  for (Time tries = random.chance(0.8) ? 40 : 2; tries > 0; --tries) {
    const std::size_t j = random.below(successors.size());
    if (base.is_real[j] && (!best || successors[j] > successors[*best])) best = j;
  }
  return best;
}

/// The resource whose requests the members already come closest to.
std::optional<std::size_t> core_resource(const InstanceData& data, const Core& core) {
  std::vector<double> load(data.resources.size(), 0);
  for (const std::size_t j : core.members) {
    for (const Request& request : data.activities[j].requests) {
      load[request.resource] += static_cast<double>(request.amount.max());
    }
  }
  std::optional<std::size_t> best;
  for (std::size_t r = 0; r < load.size(); ++r) {
    const Amount most = data.resources[r].capacity.max();
    if (most == 0) continue;
    load[r] /= static_cast<double>(most);
    if (!best || load[r] > load[*best]) best = r;
  }
  return best;
}

void raise_request(Activity& activity, std::size_t resource, Amount least) {
  const auto of_resource = [&](const Request& request) { return request.resource == resource; };
  const auto request =
      std::find_if(activity.requests.begin(), activity.requests.end(), of_resource);
  if (request == activity.requests.end()) return activity.requests.push_back({resource, least});
  std::vector<Profile::Step> steps(request->amount.steps().begin(), request->amount.steps().end());
  for (Profile::Step& step : steps) step.value = std::max(step.value, least);
  request->amount = Profile::from_steps(std::move(steps));
}

std::size_t core_lag(const InstanceData& data, const Core& core, std::size_t member) {
  const auto joins = [&](const Lag& lag) { return lag.from == core.anchor && lag.to == member; };
  return std::find_if(data.lags.begin(), data.lags.end(), joins) - data.lags.begin();
}

bool limit_window(InstanceData& data, const Core& core, Time length) {
  for (const std::size_t j : core.members) {
    Lag& lag = data.lags[core_lag(data, core, j)];
    const Time latest = core.offset + length - data.activities[j].duration;
    lag.within = std::min(lag.within.value_or(max_time), latest);
    if (*lag.within < lag.after) return false;
  }
  return true;
}

}  // namespace

std::optional<Core> open_core(InstanceData& data, const Base& base, std::size_t size,
                              Random random) {
  const auto anchor = draw_anchor(data, base, size, random);
  if (!anchor) return std::nullopt;
  Core core{*anchor, draw_members(data, base, *anchor, size, random), 0, max_time};
  const auto resource = core_resource(data, core);
  if (!resource || core.members.size() < size) return std::nullopt;
  core.resource = *resource;
  for (const std::size_t j : core.members) {
    raise_request(data.activities[j], *resource, data.resources[*resource].capacity.max() / 2 + 1);
    const std::size_t lag = core_lag(data, core, j);
    if (lag == data.lags.size()) data.lags.push_back({core.anchor, j});
    core.offset = std::min(core.offset, data.lags[lag].after);
    core.total_duration += data.activities[j].duration;
  }
  if (!limit_window(data, core, core.total_duration)) return std::nullopt;
  return core;
}

bool close_core(InstanceData& data, const Core& core) {
  return limit_window(data, core, core.total_duration - 1);
}

Explanation explain_core(const InstanceData& data, const Core& core) {
  Explanation explanation{Explanation::Kind::conflict, {}, core.members, {core.resource}};
  std::string ids;
  for (const std::size_t j : core.members) {
    const std::size_t lag = core_lag(data, core, j);
    explanation.lags.insert(explanation.lags.end(), {{lag, false}, {lag, true}});
    ids += (ids.empty() ? "" : j == core.members.back() ? " and " : ", ") + data.activities[j].id;
  }
  const Resource& resource = data.resources[core.resource];
  explanation.sentences = {
      fmt::format("activities {} each need more than half of {}, which offers at most {}, so no "
                  "two of them overlap",
                  ids, resource.name, resource.capacity.max()),
      fmt::format("together they last {} periods, but their lags from activity {} hold them in a "
                  "window of {}",
                  core.total_duration, data.activities[core.anchor].id, core.total_duration - 1)};
  return explanation;
}

}  // namespace tauplus::generator
