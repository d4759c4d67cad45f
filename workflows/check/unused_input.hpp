#pragma once

#include <optional>

#include "workflows/check/misreading.hpp"

namespace tauplus {

/// The first of the unused columns, lists and rows that could be starts. Any other whose meaning is
/// not known gets a warning.
std::optional<Doubt> unused_starts(const Instance& instance, const ScheduleEvidence& evidence,
                                   const StatedSchedule& stated, const std::string& file,
                                   Warnings& warnings);

}  // namespace tauplus
