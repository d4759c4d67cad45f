#include "generator/guarantees/core.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generator/guarantees/request_fit.hpp"
#include "generator/stages/lags.hpp"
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

std::size_t core_lag(const InstanceData& data, const Core& core, std::size_t member) {
  const auto joins = [&](const Lag& lag) {
    return lag.from == core.anchor && lag.to == member && lag.type == LagType::finish_start;
  };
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

/// Gives a member over half of the resource in every mode, and a lag from the anchor.
Lag& join_core(Draft& draft, Core& core, std::size_t member) {
  InstanceData& data = draft.data;
  const Amount over_half = data.resources[core.resource].capacity.max() / 2 + 1;
  raise_request(data.activities[member].requests, core.resource, over_half);
  draft.make_shortest(member);
  if (!draft.modes.empty()) {
    for (Mode& mode : draft.modes[member]) raise_request(mode.requests, core.resource, over_half);
  }
  core.total_duration += data.activities[member].duration;
  const std::size_t lag = core_lag(data, core, member);
  if (lag == data.lags.size()) data.lags.push_back({core.anchor, member});
  return data.lags[lag];
}

/// Random activities that run back to back, and as their anchor the last to finish before them.
std::optional<Core> draw_run(const InstanceData& data, const Base& base, const Starts& witness,
                             std::size_t size, Random& random) {
  const auto finish = [&](std::size_t j) { return witness[j] + data.activities[j].duration; };
  const Time begin = witness[random.below(witness.size())];
  Core core;
  for (Time time = begin; core.members.size() < size; time = finish(core.members.back())) {
    std::vector<std::size_t> starting;
    for (std::size_t j = 0; j < witness.size(); ++j) {
      if (witness[j] == time && finish(j) > time) starting.push_back(j);
    }
    if (starting.empty()) return std::nullopt;
    core.members.push_back(starting[random.below(starting.size())]);
  }
  std::optional<std::size_t> anchor;
  for (std::size_t j = 0; j < witness.size(); ++j) {
    if (base.is_real[j] && finish(j) <= begin && (!anchor || finish(j) > finish(*anchor)))
      anchor = j;
  }
  if (!anchor) return std::nullopt;
  core.anchor = *anchor;
  core.offset = begin - finish(*anchor);
  std::sort(core.members.begin(), core.members.end());
  return core;
}

}  // namespace

std::optional<Core> open_core(Draft& draft, const Base& base, std::size_t size, Random random) {
  InstanceData& data = draft.data;
  const auto anchor = draw_anchor(data, base, size, random);
  if (!anchor || !base.critical_path) return std::nullopt;
  Core core{*anchor, draw_members(data, base, *anchor, size, random), 0, max_time};
  const auto resource = core_resource(data, core);
  if (!resource || core.members.size() < size) return std::nullopt;
  core.resource = *resource;
  for (const std::size_t j : core.members) {
    core.offset = std::min(core.offset, join_core(draft, core, j).after);
  }
  if (!limit_window(data, core, core.total_duration)) return std::nullopt;
  return core;
}

std::optional<Core> open_core_in(Draft& draft, const Base& base, const Starts& witness,
                                 std::size_t size, Random random) {
  const std::size_t tries = std::clamp<std::size_t>(20'000 / witness.size(), 10, 200);
  for (std::size_t k = 0; k < tries; ++k) {
    std::optional<Core> core = draw_run(draft.data, base, witness, size, random);
    const auto resource = core ? core_resource(draft.data, *core) : std::nullopt;
    if (!resource) continue;
    core->resource = k < tries / 2 ? *resource : random.below(draft.data.resources.size());
    Draft trial = draft;
    for (const std::size_t j : core->members) raise_after(join_core(trial, *core, j), core->offset);
    RequestFit others(trial.data, witness, core->resource, core->members);
    if (!others.relieve(random) || !limit_window(trial.data, *core, core->total_duration)) continue;
    others.apply();
    // Members that the lags put in one order would show the conflict as a cycle of lags.
    InstanceData closed = trial.fixed();
    if (!close_core(closed, *core) || !critical_path(Instance(std::move(closed)))) continue;
    draft = std::move(trial);
    return core;
  }
  return std::nullopt;
}

bool close_core(InstanceData& data, const Core& core) {
  return limit_window(data, core, core.total_duration - 1);
}

Explanation explain_core(const Draft& draft, const Core& core) {
  const InstanceData& data = draft.data;
  const bool choices = draft.has_choices();
  Explanation explanation{Explanation::Kind::conflict, {}, core.members, {core.resource}};
  std::string ids;
  for (const std::size_t j : core.members) {
    const std::size_t lag = core_lag(data, core, j);
    explanation.lags.insert(explanation.lags.end(), {{lag, false}, {lag, true}});
    ids += (ids.empty() ? "" : j == core.members.back() ? " and " : ", ") + data.activities[j].id;
  }
  const Resource& resource = data.resources[core.resource];
  explanation.sentences = {
      fmt::format("activities {} each need more than half of {}{}, which offers at most {}, so no "
                  "two of them overlap",
                  ids, resource.name, choices ? " in every mode" : "", resource.capacity.max()),
      fmt::format("together they last {}{} periods, but their lags from activity {} hold them in a "
                  "window of {}",
                  choices ? "at least " : "", core.total_duration, data.activities[core.anchor].id,
                  core.total_duration - 1)};
  return explanation;
}

}  // namespace tauplus::generator
