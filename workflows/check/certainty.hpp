#pragma once

#include <functional>
#include <string>

#include "workflows/check/check.hpp"

namespace tauplus {

/// One schedule, in a file or in a row of a table.
struct ScheduleInput {
  /// What the verdict calls it.
  std::string name;
  std::function<StatedSchedule(const ScheduleOptions&, ScheduleEvidence*)> read;
  std::string guessed_encoding = {};
  /// Its name only resembles the instance's.
  bool loosely_paired = false;
};

/// Reads and checks a schedule, and says "invalid" only of a reading that is certain. Throws
/// AmbiguousInput, with the readings, if the faults may be those of the reading. No reading is ever
/// taken because it is the valid one.
Verdict judge_schedule(const MultiModeInstance& instance, const ScheduleInput& input,
                       const CheckOptions& options);

/// Whether so many lags are broken that the starts seem to have nothing to do with the instance.
bool seems_unrelated(const Instance& instance, const Report& report);

/// Three in four, and more than one: too many for slips of one kind to be independent.
inline bool is_most(std::size_t count, std::size_t of) {
  return count >= 2 && 4 * count >= 3 * of;
}

}  // namespace tauplus
