#include "workflows/campaign/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "workflows/campaign/problem.hpp"
#include "workflows/check/check.hpp"

namespace tauplus::campaign {
namespace {

constexpr std::array<std::string_view, 10> outcome_names{
    "optimal",     "feasible",   "infeasible", "unknown", "invalid",
    "false_claim", "unreadable", "crash",      "timeout", "skipped"};

std::string first_violation(const Report& report) {
  const std::size_t others = report.violations.size() - 1;
  return describe(report.violations.front()) +
         (others == 0 ? "" : fmt::format(" (and {} more)", others));
}

void judge_schedule(Run& run, const MultiModeInstance& instance, const StatedSchedule& stated) {
  const Report report = check_stated(instance, stated, run.solver).report;
  run.starts = starts_in_modes(instance, stated);
  run.modes = stated_modes(instance, stated);
  if (!report.valid()) run.detail = first_violation(report);
  if (std::any_of(report.violations.begin(), report.violations.end(),
                  [](const Violation& found) { return found.kind != Violation::Kind::claim; })) {
    run.outcome = Outcome::invalid;
    return;
  }
  run.makespan = report.makespan;
  run.outcome = !report.valid()                       ? Outcome::false_claim
                : stated.status == Status::optimal    ? Outcome::optimal
                : stated.status == Status::infeasible ? Outcome::infeasible
                                                      : Outcome::feasible;
  refute(run, report.makespan, "the same run");
}

}  // namespace

std::string_view to_string(Outcome outcome) {
  return outcome_names.at(static_cast<std::size_t>(outcome));
}

std::optional<Outcome> parse_outcome(std::string_view name) {
  const auto* const found = std::find(outcome_names.begin(), outcome_names.end(), name);
  if (found == outcome_names.end()) return std::nullopt;
  return static_cast<Outcome>(found - outcome_names.begin());
}

StatedSchedule Run::schedule() const {
  StatedSchedule stated;
  for (const std::optional<Time>& start : starts) stated.activities.push_back({start});
  for (std::size_t j = 0; j < modes.size(); ++j) stated.activities.at(j).mode = modes[j] + 1;
  return stated;
}

void Run::fail(Outcome how, std::string why) {
  outcome = how;
  detail = std::move(why);
  makespan = lower_bound = std::nullopt;
  starts.clear();
  modes.clear();
}

const Run* find_run(const std::vector<Run>& runs, std::string_view solver, std::uint64_t seed) {
  const auto found = std::find_if(runs.begin(), runs.end(), [&](const Run& run) {
    return run.seed == seed && run.solver == solver;
  });
  return found == runs.end() ? nullptr : &*found;
}

void judge(Run& run, const MultiModeInstance& instance, const StatedSchedule& stated) {
  run.lower_bound = stated.lower_bound;
  if (stated.has_starts()) {
    judge_schedule(run, instance, stated);
  } else if (stated.status == Status::infeasible || stated.status == Status::unknown) {
    run.outcome = stated.status == Status::infeasible ? Outcome::infeasible : Outcome::unknown;
  } else {
    run.outcome = Outcome::unreadable;
    run.detail = "it gives no starts, and its status is neither infeasible nor unknown";
  }
}

void refute(Run& run, Time makespan, std::string_view owner) {
  if (run.failed()) return;
  std::string claim;
  if (run.outcome == Outcome::infeasible) {
    claim = "there is no schedule";
  } else if (run.outcome == Outcome::optimal && run.makespan > makespan) {
    claim = fmt::format("{} is optimal", *run.makespan);
  } else if (run.lower_bound > makespan) {
    claim = fmt::format("no schedule ends before {}", *run.lower_bound);
  } else {
    return;
  }
  run.outcome = Outcome::false_claim;
  run.detail = fmt::format("it claims that {}, but {} has a valid schedule of makespan {}", claim,
                           owner, makespan);
}

}  // namespace tauplus::campaign
