#pragma once

#include <optional>
#include <vector>

#include "model/multi_mode.hpp"
#include "model/stated_schedule.hpp"

namespace tauplus {

/// The modes that a schedule states, and the first where it states none that exists. Empty if no
/// activity has a choice.
ModeChoice stated_modes(const MultiModeInstance& instance, const StatedSchedule& stated);

/// Whether each activity with a choice is given a mode that it has.
bool states_all_modes(const MultiModeInstance& instance, const StatedSchedule& stated);

/// As stated_starts, with the durations of stated_modes.
std::vector<std::optional<Time>> starts_in_modes(const MultiModeInstance& instance,
                                                 const StatedSchedule& stated);

}  // namespace tauplus
