#pragma once

#include "model/multi_mode.hpp"
#include "model/stated_schedule.hpp"

namespace tauplus {

/// The serial schedule generation scheme. `order` has positions in place of starts. In that order,
/// each activity gets the earliest start that its release date, its lags with those before it and
/// the remaining capacity allow, in its stated mode. Nothing is moved afterwards, so the result may
/// break a lag or a deadline, and has to be validated.
StatedSchedule decode_order(const MultiModeInstance& instance, StatedSchedule order);

}  // namespace tauplus
