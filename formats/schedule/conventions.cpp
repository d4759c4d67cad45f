#include "formats/schedule/conventions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tauplus {
namespace {

void count_periods_from(Time first, const Instance& instance, StatedSchedule& stated) {
  if (first < -max_start || first > max_start) {
    throw Error(fmt::format("found {}, expected at most 10^15 in magnitude",
                            spell({"first_period", std::to_string(first)})));
  }
  Time end = 0;
  for (std::size_t j = 0; j < stated.activities.size(); ++j) {
    StatedActivity& entry = stated.activities[j];
    const Time duration = instance.activity(j).duration;
    end = std::max(end, entry.finish.value_or(entry.start.value_or(0) + duration));
    for (std::optional<Time>* time : {&entry.start, &entry.finish}) {
      // A source is often left at 0, before the first period.
      if (*time && (**time != 0 || duration > 0)) **time -= first;
    }
  }
  // A makespan is a length, unless the file gives the moment at which the project ends.
  if (stated.makespan == end) *stated.makespan -= first;
  stated.read_as += fmt::format("; the first period is {}", first);
}

}  // namespace

StatedSchedule with_conventions(StatedSchedule stated, const Instance& instance,
                                const ScheduleOptions& options) {
  if (!stated.has_starts()) return stated;
  if (options.modes_from_0) {
    for (StatedActivity& entry : stated.activities) {
      if (entry.mode) ++*entry.mode;
    }
    stated.read_as += "; modes count from 0";
  }
  if (options.order) return stated;
  if (options.finishes) {
    for (StatedActivity& entry : stated.activities) {
      if (entry.start) entry.finish = std::exchange(entry.start, std::nullopt);
    }
    stated.read_as += "; the times are finishes";
  }
  if (options.inclusive_finish) {
    for (std::size_t j = 0; j < stated.activities.size(); ++j) {
      StatedActivity& entry = stated.activities[j];
      // A milestone has no last period, and planners give it the date of its start.
      const bool milestone = instance.activity(j).duration == 0 && entry.finish == entry.start;
      if (entry.finish && !milestone) ++*entry.finish;
    }
    stated.read_as += "; a finish is the last period of work";
  }
  if (options.first_period != 0) count_periods_from(options.first_period, instance, stated);
  return stated;
}

}  // namespace tauplus
