#include "validator/validator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/error.hpp"
#include "validator/overloads.hpp"

namespace tauplus {
namespace {

using PartialStarts = std::vector<std::optional<Time>>;

void check_times(const Instance& instance, const PartialStarts& starts, Report& report) {
  const std::optional<Time> horizon = instance.horizon();
  for (std::size_t j = 0; j < instance.size(); ++j) {
    if (!starts[j]) continue;
    const std::string& id = instance.activity(j).id;
    const Time finish = *starts[j] + instance.activity(j).duration;
    report.makespan = std::max(report.makespan, finish);
    if (*starts[j] < 0) {
      report.violations.push_back(
          {.kind = Violation::Kind::negative_start, .activity = id, .actual = *starts[j]});
    }
    const Activity& activity = instance.activity(j);
    if (activity.release > 0 && *starts[j] < activity.release) {
      report.violations.push_back({.kind = Violation::Kind::release,
                                   .activity = id,
                                   .by = activity.release - *starts[j],
                                   .actual = *starts[j]});
    }
    if (activity.deadline && finish > *activity.deadline) {
      report.violations.push_back({.kind = Violation::Kind::deadline,
                                   .activity = id,
                                   .by = finish - *activity.deadline,
                                   .actual = finish});
    }
    if (horizon && finish > *horizon) {
      report.violations.push_back({.kind = Violation::Kind::horizon,
                                   .activity = id,
                                   .by = finish - *horizon,
                                   .actual = finish});
    }
  }
}

void check_lags(const Instance& instance, const PartialStarts& starts, Report& report) {
  for (const Lag& lag : instance.lags()) {
    if (!starts[lag.from] || !starts[lag.to]) continue;
    // Not Lag::offset, which the solver relies on.
    const auto moment = [&](std::size_t j, bool finish) {
      return *starts[j] + (finish ? instance.activity(j).duration : 0);
    };
    const Time gap = moment(lag.to, lag.reaches_finish()) - moment(lag.from, lag.leaves_finish());
    const bool early = gap < lag.after;
    const bool late = lag.within && gap > *lag.within;
    if (!early && !late) continue;
    report.violations.push_back({.kind = early ? Violation::Kind::after : Violation::Kind::within,
                                 .from = instance.activity(lag.from).id,
                                 .to = instance.activity(lag.to).id,
                                 .by = early ? lag.after - gap : gap - *lag.within,
                                 .actual = *starts[lag.to]});
  }
}

void check_constraints(const Instance& instance, const PartialStarts& starts, Report& report) {
  check_times(instance, starts, report);
  check_lags(instance, starts, report);
  find_overloads(instance, starts, report.violations);
}

void check_ids(const Instance& instance, const StatedSchedule& stated, const PartialStarts& starts,
               Report& report) {
  for (std::size_t j = 0; j < instance.size(); ++j) {
    if (starts[j]) continue;
    report.violations.push_back(
        {.kind = Violation::Kind::missing, .activity = instance.activity(j).id});
  }
  for (const std::string& id : stated.unknown) {
    report.violations.push_back({.kind = Violation::Kind::unknown, .activity = id});
  }
  for (const std::size_t j : stated.duplicates) {
    report.violations.push_back(
        {.kind = Violation::Kind::duplicate, .activity = instance.activities().at(j).id});
  }
}

void check_entries(const Instance& instance, const StatedSchedule& stated, Report& report) {
  for (std::size_t j = 0; j < stated.activities.size(); ++j) {
    const StatedActivity& entry = stated.activities[j];
    const Activity& activity = instance.activity(j);
    if (entry.mode && *entry.mode != 1) {
      report.violations.push_back({.kind = Violation::Kind::mode,
                                   .activity = activity.id,
                                   .claimed = *entry.mode,
                                   .actual = 1});
    }
    if (entry.start && entry.finish && *entry.finish != *entry.start + activity.duration) {
      report.violations.push_back({.kind = Violation::Kind::duration,
                                   .activity = activity.id,
                                   .claimed = *entry.finish,
                                   .actual = *entry.start + activity.duration});
    }
  }
}

}  // namespace

Report validate(const Instance& instance, const Starts& starts) {
  if (starts.size() != instance.size()) {
    throw Error(fmt::format("found {} starts, expected {}", starts.size(), instance.size()));
  }
  for (std::size_t j = 0; j < starts.size(); ++j) {
    require_safe_time(starts[j], instance.activity(j).id);
  }
  Report report;
  check_constraints(instance, PartialStarts(starts.begin(), starts.end()), report);
  return report;
}

Report validate(const Instance& instance, const StatedSchedule& stated) {
  const PartialStarts starts = stated_starts(instance, stated);
  Report report;
  check_ids(instance, stated, starts, report);
  check_entries(instance, stated, report);
  check_constraints(instance, starts, report);
  const bool complete = std::find(starts.begin(), starts.end(), std::nullopt) == starts.end();
  if (complete && stated.makespan && *stated.makespan != report.makespan) {
    report.violations.push_back(
        {.kind = Violation::Kind::claim, .claimed = *stated.makespan, .actual = report.makespan});
  }
  return report;
}

}  // namespace tauplus
