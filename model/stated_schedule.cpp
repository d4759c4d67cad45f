#include "model/stated_schedule.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/error.hpp"

namespace tauplus {
namespace {

Time earliest_sink_start(const Instance& instance, const std::vector<std::optional<Time>>& starts,
                         std::size_t sink) {
  Time earliest = instance.activity(sink).release;
  for (const Lag& lag : instance.lags()) {
    const Time offset = instance.offset(lag);
    if (lag.to == sink && starts[lag.from]) {
      earliest = std::max(earliest, *starts[lag.from] + offset + lag.after);
    } else if (lag.from == sink && lag.within && starts[lag.to]) {
      earliest = std::max(earliest, *starts[lag.to] - offset - *lag.within);
    }
  }
  return earliest;
}

}  // namespace

void require_safe_time(Time time, const std::string& id) {
  if (time < -max_start || time > max_start) {
    throw Error(fmt::format("activity {}: found the time {}, expected {} to {}", id, time,
                            -max_start, max_start));
  }
}

std::vector<std::optional<Time>> stated_starts(const Instance& instance,
                                               const StatedSchedule& stated) {
  std::vector<std::optional<Time>> starts(instance.size());
  if (!stated.has_starts()) return starts;
  if (stated.activities.size() != instance.size()) {
    throw Error(fmt::format("found a schedule of {} activities, expected {}",
                            stated.activities.size(), instance.size()));
  }
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const StatedActivity& entry = stated.activities[j];
    if (entry.finish) {
      require_safe_time(*entry.finish, instance.activity(j).id);
      starts[j] = *entry.finish - instance.activity(j).duration;
    }
    if (entry.start) {
      require_safe_time(*entry.start, instance.activity(j).id);
      starts[j] = entry.start;
    }
  }
  if (stated.omitted_source)
    starts.at(*stated.omitted_source) = instance.activity(*stated.omitted_source).release;
  if (stated.omitted_sink) {
    starts.at(*stated.omitted_sink) = earliest_sink_start(instance, starts, *stated.omitted_sink);
  }
  return starts;
}

Starts complete_starts(const Instance& instance, const StatedSchedule& stated) {
  if (!stated.has_starts()) {
    throw Error(fmt::format("the schedule has no starts: its status is {}",
                            to_string(stated.status.value_or(Status::unknown))));
  }
  if (!stated.unknown.empty()) {
    throw Error(fmt::format("the schedule has an activity {}, which the instance does not",
                            stated.unknown.front()));
  }
  if (!stated.duplicates.empty()) {
    throw Error(fmt::format("the schedule gives activity {} more than once",
                            instance.activity(stated.duplicates.front()).id));
  }
  Starts starts;
  starts.reserve(instance.size());
  for (const std::optional<Time>& start : stated_starts(instance, stated)) {
    if (!start) {
      throw Error(fmt::format("the schedule has no start for activity {}",
                              instance.activity(starts.size()).id));
    }
    starts.push_back(*start);
  }
  return starts;
}

}  // namespace tauplus
