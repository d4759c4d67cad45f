#include "solver/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>
#include <vector>

namespace tauplus::solver {
namespace {

std::string mode_text(std::size_t mode) {
  return mode == 0 ? "" : fmt::format(" in mode {}", mode);
}

std::string limits_text(const Project& project, const Explanation& core) {
  std::vector<std::string> resources;
  std::vector<std::string> budgets;
  resources.reserve(core.resources.size());
  budgets.reserve(core.budgets.size());
  for (const std::size_t r : core.resources) {
    resources.push_back(project.relaxation().resources()[r].name);
  }
  for (const std::size_t b : core.budgets) {
    const Budget& budget = project.budgets()[b];
    budgets.push_back(fmt::format("{} (limit {})", budget.name, budget.limit));
  }
  const std::string capacity = fmt::format("capacity of {}", fmt::join(resources, ", "));
  const std::string budget =
      fmt::format("budget{} {}", budgets.size() == 1 ? "" : "s", fmt::join(budgets, ", "));
  if (resources.empty() || budgets.empty()) return budgets.empty() ? capacity : budget;
  return fmt::format("{} and the {}", capacity, budget);
}

}  // namespace

std::string periods_text(Time count) {
  return fmt::format("{} period{}", count, count == 1 ? "" : "s");
}

std::string activity_text(const Project& project, std::size_t activity) {
  const Time longest = project.longest(activity);
  return fmt::format("activity {} (duration {}{})", project.relaxation().activity(activity).id,
                     project.shortest(activity),
                     longest > project.shortest(activity) ? fmt::format(" to {}", longest) : "");
}

std::string describe_lag(const Project& project, LagSide side) {
  const Lag& lag = project.lags()[side.lag];
  const Time gap = side.within ? *lag.within : lag.after;
  std::string bound = side.within ? "by the time" : "no earlier than";
  if (gap > 0) {
    bound = fmt::format("{} {} after", side.within ? "at most" : "at least", periods_text(gap));
  } else if (gap < 0) {
    bound = fmt::format("{} {} before", side.within ? "at least" : "at most", periods_text(-gap));
  }
  // A duration is named where the lag depends on it.
  const auto name = [&](std::size_t j, bool at_finish, std::size_t mode) {
    const std::string plain = "activity " + project.relaxation().activity(j).id;
    return (at_finish ? activity_text(project, j) : plain) + mode_text(mode);
  };
  const bool usual = lag.type == LagType::finish_start;
  return fmt::format(
      "A{} must {} {} {} {} ({}{} {}).", name(lag.to, lag.reaches_finish(), lag.to_mode).substr(1),
      lag.reaches_finish() ? "end" : "start", bound,
      name(lag.from, lag.leaves_finish(), lag.from_mode), lag.leaves_finish() ? "ends" : "starts",
      usual ? "" : fmt::format("{}, ", to_string(lag.type)), side.within ? "within" : "after", gap);
}

void describe_core(const Project& project, Explanation& core) {
  const Instance& instance = project.relaxation();
  const bool timed = core.kind != Explanation::Kind::budget;
  std::vector<std::string> ids;
  ids.reserve(core.activities.size());
  for (const std::size_t j : core.activities) ids.push_back(instance.activity(j).id);
  const std::string subject =
      core.resources.empty() && core.budgets.empty()
          ? "No choice of modes has a schedule"
          : fmt::format("The {} cannot hold {} {}{}", limits_text(project, core),
                        ids.size() == 1 ? "activity" : "activities", fmt::join(ids, ", "),
                        project.alternatives().size() > project.size() ? " in any modes" : "");
  core.sentences.push_back(fmt::format(
      "{}{}{}", subject,
      timed && instance.horizon() ? fmt::format(" within the horizon of {}", *instance.horizon())
                                  : "",
      core.lags.empty() ? "." : " under these lags."));
  if (!timed) return;
  std::set<std::size_t> involved(core.activities.begin(), core.activities.end());
  for (const LagSide& side : core.lags) {
    core.sentences.push_back(describe_lag(project, side));
    involved.insert({project.lags()[side.lag].from, project.lags()[side.lag].to});
  }
  for (const std::size_t j : involved) {
    const Activity& activity = instance.activity(j);
    if (activity.release > 0) {
      core.sentences.push_back(
          fmt::format("Activity {} has the release date {}.", activity.id, activity.release));
    }
    if (activity.deadline) {
      core.sentences.push_back(
          fmt::format("Activity {} has the deadline {}.", activity.id, *activity.deadline));
    }
  }
}

}  // namespace tauplus::solver
