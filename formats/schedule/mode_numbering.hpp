#pragma once

#include "formats/schedule/candidate.hpp"

/// The ways in which programs number modes, where ours count from 1 in each activity.
namespace tauplus::schedules {

/// Whether the list has a Boolean for each mode of each activity, as MiniZinc's mrcpsp prints.
bool flags_each_mode(const Reading& reading, const Column& values);
void store_flagged_modes(const Reading& reading, const Column& flags, StatedSchedule& stated);

/// Whether a list without ids could give each activity its mode.
bool fits_as_modes(const Reading& reading, const Column& values);

/// Renumbers modes that plainly count from 0, or across the activities, unless the file is in our
/// own format.
void settle_mode_numbers(const Reading& reading, const Candidate& candidate,
                         StatedSchedule& stated);

}  // namespace tauplus::schedules
