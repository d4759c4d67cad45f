#include "solver/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <string>
#include <vector>

#include "model/lag_network.hpp"
#include "solver/bounds/lone_fit.hpp"
#include "solver/exact/budget_choice.hpp"
#include "solver/exact/conflict_core.hpp"
#include "solver/tuning.hpp"
#include "solver/wording.hpp"

namespace tauplus::solver {
namespace {

using Arcs = std::vector<LagNetwork::Arc>;

Explanation along(const Project& project, Explanation::Kind kind, const Arcs& arcs,
                  std::string headline) {
  Explanation explanation{kind};
  explanation.sentences.push_back(std::move(headline));
  for (const LagNetwork::Arc& arc : arcs) {
    explanation.activities.push_back(arc.from);
    for (const LagSide& side : project.origins(arc.side)) {
      explanation.lags.push_back(side);
      explanation.sentences.push_back(describe_lag(project, side));
    }
  }
  return explanation;
}

Explanation explain_cycle(const Project& project, const Arcs& cycle) {
  Time length = 0;
  for (const LagNetwork::Arc& arc : cycle) length += arc.length;
  return along(
      project, Explanation::Kind::lag_cycle, cycle,
      fmt::format(
          "These lags contradict each other: by them, activity {} starts {}{} after its own start.",
          project.relaxation().activity(cycle.front().from).id,
          project.is_plain() ? "" : "in any modes at least ", periods_text(length)));
}

/// Arcs from an activity that can start at its release date to `last`, each of which holds its end
/// where it is.
Arcs binding_chain(const Instance& instance, const LagNetwork& network, const Starts& earliest,
                   std::size_t last) {
  std::vector<const LagNetwork::Arc*> onward(network.size(), nullptr);
  std::deque<std::size_t> open{last};
  for (; earliest[open.front()] > instance.activity(open.front()).release; open.pop_front()) {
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

/// The chain of lags that ends furthest past the horizon or a deadline, if any does.
std::optional<Explanation> explain_overrun(const Project& project, const LagNetwork& network,
                                           const Starts& earliest) {
  const Instance& instance = project.relaxation();
  const auto end = [&](std::size_t j) { return earliest[j] + project.shortest(j); };
  const auto overrun = [&](std::size_t j) { return end(j) - last_finish(instance, j); };
  std::size_t last = 0;
  for (std::size_t j = 1; j < project.size(); ++j) {
    if (overrun(j) > overrun(last)) last = j;
  }
  if (overrun(last) <= 0) return std::nullopt;
  const Time limit = last_finish(instance, last);
  const bool by_horizon = limit == instance.horizon();
  Explanation explanation =
      along(project, by_horizon ? Explanation::Kind::horizon : Explanation::Kind::deadline,
            binding_chain(instance, network, earliest, last),
            fmt::format("Even with unlimited resources, {} cannot end before {}, but {} is {}.",
                        activity_text(project, last), end(last),
                        by_horizon ? "the horizon" : "its deadline", limit));
  explanation.activities.push_back(last);
  const Activity& first = instance.activity(explanation.activities.front());
  if (first.release > 0) {
    explanation.sentences.insert(
        explanation.sentences.begin() + 1,
        fmt::format("Activity {} has the release date {}.", first.id, first.release));
  }
  return explanation;
}

/// Names the request, and if it can the period of it, that keeps a mode from every start from
/// `first` to `last`. `subject` begins the sentence.
void blame_request(const Instance& instance, const Activity& mode, Time first, Time last,
                   const std::string& subject, Explanation& explanation) {
  if (last < first) {
    explanation.sentences.push_back(
        fmt::format("{} takes {}, which is too long.", subject, periods_text(mode.duration)));
    return;
  }
  Effort effort = tuning::effort_for_misfits;
  for (const Request& request : mode.requests) {
    const Resource& resource = instance.resources()[request.resource];
    const auto fit = first_fit(request.amount, mode.duration, resource.capacity, first, effort);
    if (fit && *fit <= last) continue;
    explanation.resources.push_back(request.resource);
    const auto steps = request.amount.steps();
    const auto peak = *std::max_element(steps.begin(), steps.end(),
                                        [](auto a, auto b) { return a.value < b.value; });
    explanation.period = peak.from;
    const Amount most = resource.capacity.truncated(last + mode.duration).max();
    const std::string asks =
        fmt::format("{} requests {} of {} in period {} of its run, counted from 0", subject,
                    peak.value, resource.name, peak.from);
    explanation.sentences.push_back(
        peak.value > most
            ? fmt::format("{}, and {} never offers more than {}.", asks, resource.name, most)
            : fmt::format("{}, and {} offers no stretch of {} that holds its whole request.", asks,
                          resource.name, periods_text(mode.duration)));
    return;
  }
  for (const Request& request : mode.requests) explanation.resources.push_back(request.resource);
  explanation.sentences.push_back(
      subject + " finds room in each of its resources, but never at the same start.");
}

std::string window_text(const Instance& instance, const Activity& activity) {
  std::string text;
  if (activity.release > 0) text = fmt::format(" from its release date {}", activity.release);
  if (activity.deadline) text += fmt::format(" up to its deadline {}", *activity.deadline);
  return instance.horizon() ? text + " within the horizon" : text;
}

Explanation describe_misfit(const Project& project, std::size_t j) {
  const Instance& instance = project.relaxation();
  const Activity& activity = instance.activity(j);
  const auto modes = project.modes(j);
  Explanation explanation{Explanation::Kind::fits_nowhere, {}, {j}};
  explanation.sentences.push_back(
      fmt::format("Activity {} fits nowhere{}, even when it runs alone.", activity.id,
                  window_text(instance, activity)));
  for (std::size_t m = 0; m < modes.size(); ++m) {
    blame_request(instance, modes[m], activity.release,
                  last_finish(instance, j) - modes[m].duration,
                  modes.size() == 1 ? "It" : fmt::format("In mode {} it", m + 1), explanation);
  }
  auto& resources = explanation.resources;
  std::sort(resources.begin(), resources.end());
  resources.erase(std::unique(resources.begin(), resources.end()), resources.end());
  if (modes.size() > 1) explanation.period.reset();
  return explanation;
}

std::optional<Explanation> explain_misfit(const Project& project) {
  Effort effort = tuning::effort_for_misfits;
  for (std::size_t j = 0; j < project.size(); ++j) {
    bool fits = false;
    for (std::size_t m = 0; m < project.modes(j).size() && !fits; ++m) {
      fits = fits_alone(project, j, m, effort);
    }
    if (!fits) return describe_misfit(project, j);
  }
  return std::nullopt;
}

}  // namespace

Explanation explain(const Project& project, std::size_t memory_limit, const Deadline& deadline) {
  const LagNetwork network(project.relaxation());
  const auto paths = network.longest_paths();
  if (!paths.positive_cycle.empty()) return explain_cycle(project, paths.positive_cycle);
  if (auto overrun = explain_overrun(project, network, paths.earliest)) return *overrun;
  if (auto misfit = explain_misfit(project)) return *misfit;
  const bool budgets_alone =
      !project.budgets().empty() &&
      choose_within_budgets(project, memory_limit, tuning::conflicts_for_assumptions,
                            deadline.share(tuning::assumptions_share))
          .infeasible;
  Explanation core = find_conflict_core(project, memory_limit, deadline, budgets_alone);
  if (budgets_alone) core.kind = Explanation::Kind::budget;
  describe_core(project, core);
  return core;
}

}  // namespace tauplus::solver
