#pragma once

#include <vector>

#include "formats/schedule/candidate.hpp"

namespace tauplus::schedules {

/// The other ways to match a candidate's cells to the activities. `order` is an unused list of ids,
/// if the file has one.
std::vector<OtherReading> other_readings(const Reading& reading, const Candidate& raw,
                                         Numbering taken,
                                         const std::vector<ScheduleEvidence::Excerpt>& order);

}  // namespace tauplus::schedules
