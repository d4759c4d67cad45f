#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace tauplus {

/// No time in a schedule is larger in magnitude. Starts add durations up, so they pass max_time.
inline constexpr Time max_start = 1'000'000'000'000'000;

/// What a schedule file says about one activity.
struct StatedActivity {
  std::optional<Time> start;
  std::optional<Time> finish;
  /// Counted from 1.
  std::optional<std::int64_t> mode;
  bool operator==(const StatedActivity&) const = default;
};

/// A schedule as a file states it, matched to an instance, with whatever faults it has.
struct StatedSchedule {
  /// In the instance's order. Empty when the file says that there is no schedule.
  std::vector<StatedActivity> activities;
  /// The ids that match no activity.
  std::vector<std::string> unknown;
  /// The activities that are given more than once; `activities` holds the first mention.
  std::vector<std::size_t> duplicates;
  /// The source and the sink, where the file leaves them out; see stated_starts.
  std::optional<std::size_t> omitted_source;
  std::optional<std::size_t> omitted_sink;

  std::optional<Status> status;
  std::optional<Time> makespan;
  std::optional<Time> lower_bound;
  /// The instance that the file names, or empty.
  std::string instance;
  /// How the file was read, in words.
  std::string read_as;

  bool has_starts() const { return !activities.empty(); }
};

/// Each activity's start, if it has one. An omitted source starts at its release and an omitted
/// sink as early as its lags allow. Where only a finish is stated, the start is that less the
/// duration. Throws Error on a time beyond max_start, or if `stated` is for another number of
/// activities.
std::vector<std::optional<Time>> stated_starts(const Instance& instance,
                                               const StatedSchedule& stated);

/// The same without gaps. Throws Error on a missing, unknown or repeated activity.
Starts complete_starts(const Instance& instance, const StatedSchedule& stated);

/// Throws Error if `time`, which belongs to the activity `id`, is beyond max_start.
void require_safe_time(Time time, const std::string& id);

}  // namespace tauplus
