#pragma once

#include <functional>
#include <string>

#include "formats/schedule/schedule_reading.hpp"
#include "workflows/check/check.hpp"

namespace tauplus {

/// One schedule, in a file or in a row of a table.
struct ScheduleInput {
  /// What the verdict calls it.
  std::string name;
  std::function<ScheduleReading(const ScheduleOptions&)> read;
  std::string guessed_encoding = {};
  /// Its name only resembles the instance's.
  bool loosely_paired = false;
};

/// The one place that decides whether a schedule gets a verdict, by the rules of docs/verify.md.
/// Throws AmbiguousInput, with the remedies, if unused input could change any verdict, or if the
/// faults may be those of the reading. No reading is ever taken because it is the valid one.
Verdict judge_schedule(const MultiModeInstance& instance, const ScheduleInput& input,
                       const CheckOptions& options);

/// Whether so many lags are broken that the starts seem to have nothing to do with the instance.
bool seems_unrelated(const Instance& instance, const Report& report);

/// Three in four, and more than one: too many for slips of one kind to be independent.
inline bool is_most(std::size_t count, std::size_t of) {
  return count >= 2 && 4 * count >= 3 * of;
}

}  // namespace tauplus
