#include "solver/explain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <string>
#include <vector>

#include "model/lag_network.hpp"
#include "solver/bounds/lone_fit.hpp"
#include "solver/exact/conflict_core.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

using Arcs = std::vector<LagNetwork::Arc>;

std::string periods_text(Time count) {
  return fmt::format("{} period{}", count, count == 1 ? "" : "s");
}

std::string describe_lag(const Instance& instance, Explanation::LagSide side) {
  const Lag& lag = instance.lags()[side.lag];
  const Time gap = side.within ? *lag.within : lag.after;
  const std::string before =
      fmt::format("activity {} (duration {}) ends", instance.activity(lag.from).id,
                  instance.activity(lag.from).duration);
  std::string bound = side.within ? "by the time" : "no earlier than";
  if (gap > 0)
    bound = fmt::format("{} {} after", side.within ? "at most" : "at least", periods_text(gap));
  if (gap < 0)
    bound = fmt::format("{} {} before", side.within ? "at least" : "at most", periods_text(-gap));
  return fmt::format("Activity {} must start {} {} ({} {}).", instance.activity(lag.to).id, bound,
                     before, side.within ? "within" : "after", gap);
}

Explanation along(const Instance& instance, Explanation::Kind kind, const Arcs& arcs,
                  std::string headline) {
  Explanation explanation{kind};
  explanation.sentences.push_back(std::move(headline));
  for (const LagNetwork::Arc& arc : arcs) {
    explanation.lags.push_back(arc.side);
    explanation.activities.push_back(arc.from);
    explanation.sentences.push_back(describe_lag(instance, arc.side));
  }
  return explanation;
}

Explanation explain_cycle(const Instance& instance, const Arcs& cycle) {
  Time length = 0;
  for (const LagNetwork::Arc& arc : cycle) length += arc.length;
  return along(
      instance, Explanation::Kind::lag_cycle, cycle,
      fmt::format(
          "These lags contradict each other: by them, activity {} starts {} after its own start.",
          instance.activity(cycle.front().from).id, periods_text(length)));
}

/// Arcs from an activity that can start at 0 to `last`, each of which holds its end where it is.
Arcs binding_chain(const LagNetwork& network, const Starts& earliest, std::size_t last) {
  std::vector<const LagNetwork::Arc*> onward(network.size(), nullptr);
  std::deque<std::size_t> open{last};
  for (; earliest[open.front()] > 0; open.pop_front()) {
    for (const LagNetwork::Arc& arc : network.arcs_to(open.front())) {
      if (arc.from == last || onward[arc.from] != nullptr) continue;
      if (earliest[arc.from] + arc.length != earliest[arc.to]) continue;
      onward[arc.from] = &arc;
      open.push_back(arc.from);
    }
  }
  Arcs chain;
  for (std::size_t j = open.front(); j != last; j = chain.back().to) chain.push_back(*onward[j]);
  return chain;
}

Explanation explain_horizon(const Instance& instance, const LagNetwork& network,
                            const Starts& earliest) {
  const Time end = makespan(instance, earliest);
  std::size_t last = 0;
  while (earliest[last] + instance.activity(last).duration < end) ++last;
  Explanation explanation =
      along(instance, Explanation::Kind::horizon, binding_chain(network, earliest, last),
            fmt::format("Even with unlimited resources, activity {} (duration {}) cannot end "
                        "before {}, but the horizon is {}.",
                        instance.activity(last).id, instance.activity(last).duration, end,
                        *instance.horizon()));
  explanation.activities.push_back(last);
  return explanation;
}

/// Names the request, and if it can the period of it, that keeps an activity from every start.
void blame_request(const Instance& instance, Time last_start, Explanation& explanation) {
  const Activity& activity = instance.activity(explanation.activities.front());
  Effort effort = tuning::effort_for_misfits;
  for (const Request& request : activity.requests) {
    const Resource& resource = instance.resources()[request.resource];
    const auto fit = first_fit(request.amount, activity.duration, resource.capacity, 0, effort);
    if (fit && *fit <= last_start) continue;
    explanation.resources = {request.resource};
    const auto steps = request.amount.steps();
    const auto peak = *std::max_element(steps.begin(), steps.end(),
                                        [](auto a, auto b) { return a.value < b.value; });
    explanation.period = peak.from;
    const Amount most = resource.capacity.truncated(last_start + activity.duration).max();
    const std::string asks =
        fmt::format("It requests {} of {} in period {} of its run, counted from 0", peak.value,
                    resource.name, peak.from);
    explanation.sentences.push_back(
        peak.value > most
            ? fmt::format("{}, and {} never offers more than {}.", asks, resource.name, most)
            : fmt::format("{}, and {} offers no stretch of {} that holds its whole request.", asks,
                          resource.name, periods_text(activity.duration)));
    return;
  }
  for (const Request& request : activity.requests)
    explanation.resources.push_back(request.resource);
  explanation.sentences.emplace_back(
      "Each of its resources has room for it, but never at the same start.");
}

std::optional<Explanation> explain_misfit(const Instance& instance) {
  Effort effort = tuning::effort_for_misfits;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Time last_start =
        instance.horizon().value_or(4 * max_time) - instance.activity(j).duration;
    const auto fit = first_fit(instance, j, 0, effort);
    if (fit && *fit <= last_start) continue;
    Explanation explanation{Explanation::Kind::fits_nowhere, {}, {j}};
    explanation.sentences.push_back(
        fmt::format("Activity {} fits nowhere{}, even when it runs alone.", instance.activity(j).id,
                    instance.horizon() ? " within the horizon" : ""));
    blame_request(instance, last_start, explanation);
    return explanation;
  }
  return std::nullopt;
}

void describe_core(const Instance& instance, Explanation& core) {
  std::string ids;
  std::string names;
  for (const std::size_t j : core.activities)
    ids += (ids.empty() ? "" : ", ") + instance.activity(j).id;
  for (const std::size_t r : core.resources)
    names += (names.empty() ? "" : ", ") + instance.resources()[r].name;
  core.sentences.push_back(fmt::format(
      "The capacity of {} cannot hold {} {}{}{}", names,
      core.activities.size() == 1 ? "activity" : "activities", ids,
      instance.horizon() ? fmt::format(" within the horizon of {}", *instance.horizon()) : "",
      core.lags.empty() ? "." : " under these lags."));
  for (const auto& side : core.lags) core.sentences.push_back(describe_lag(instance, side));
}

}  // namespace

Explanation explain(const Instance& instance, std::size_t memory_limit, const Deadline& deadline) {
  const LagNetwork network(instance);
  const auto paths = network.longest_paths();
  if (!paths.positive_cycle.empty()) return explain_cycle(instance, paths.positive_cycle);
  if (instance.horizon() && makespan(instance, paths.earliest) > *instance.horizon()) {
    return explain_horizon(instance, network, paths.earliest);
  }
  if (auto misfit = explain_misfit(instance)) return *misfit;
  Explanation core = find_conflict_core(instance, memory_limit, deadline);
  describe_core(instance, core);
  return core;
}

}  // namespace tauplus::solver
