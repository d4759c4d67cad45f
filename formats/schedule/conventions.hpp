#pragma once

#include "formats/schedule/schedule_io.hpp"

namespace tauplus {

/// A schedule that was read as starts from period 0, as it is if its file keeps the conventions of
/// `options`: `finishes`, `first_period`, `inclusive_finish` and `modes_from_0`.
StatedSchedule with_conventions(StatedSchedule stated, const Instance& instance,
                                const ScheduleOptions& options);

}  // namespace tauplus
