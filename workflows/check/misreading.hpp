#pragma once

#include <optional>
#include <string>
#include <vector>

#include "workflows/check/decision.hpp"

namespace tauplus {

/// A schedule that is invalid as it was read, with all that is known about the reading.
struct InvalidReading {
  const MultiModeInstance& instance;
  const ScheduleInput& input;
  const Verdict& verdict;
  const ScheduleEvidence& evidence;
};

struct Doubt {
  std::string reason;
  std::size_t line = 0;
  /// Remedies that the reason itself suggests.
  std::vector<PossibleReading> readings = {};
};

/// The remedies for a text with several schedules.
std::vector<PossibleReading> choice_of_schedules();

/// The first sign that the violations come from misreading the file.
std::optional<Doubt> sign_of_misreading(const InvalidReading& invalid);

std::size_t count_violations(const Report& report, Violation::Kind kind);
/// Whether the file says that it is for an instance other than the verdict's.
bool names_other_instance(const Verdict& verdict);

}  // namespace tauplus
