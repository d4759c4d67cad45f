#pragma once

#include <vector>

#include "model/instance.hpp"
#include "model/multi_mode.hpp"
#include "model/schedule.hpp"
#include "model/stated_schedule.hpp"
#include "validator/violation.hpp"

namespace tauplus {

struct Report {
  /// The latest finish of the activities that have a start, and at least 0.
  Time makespan = 0;
  /// Every violation, in an order that depends on the instance and the schedule alone.
  std::vector<Violation> violations;

  bool valid() const { return violations.empty(); }
};

/// Checks every constraint. Time and memory follow the size of the instance and of the report,
/// not the size of the times. Throws Error on a wrong number of starts or one beyond max_start.
Report validate(const Instance& instance, const Starts& starts);

/// Also checks what the file states: its ids, finishes, modes and makespan. Constraints among the
/// activities that have a start are checked even when others are missing.
Report validate(const Instance& instance, const StatedSchedule& stated);

/// Also checks the stated modes and the budgets. An activity with several modes needs one stated.
Report validate(const MultiModeInstance& instance, const StatedSchedule& stated);

/// The same for a solver's result. `modes` may be empty where no activity has a choice.
Report validate(const MultiModeInstance& instance, const Starts& starts, const ModeChoice& modes);

}  // namespace tauplus
