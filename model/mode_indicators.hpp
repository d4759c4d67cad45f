#pragma once

#include <vector>

#include "model/indicators.hpp"
#include "model/multi_mode.hpp"

namespace tauplus {

/// Measures of what indicators() does not see: the other modes, the budgets, the time windows and
/// the lags' types. The keys are always the same; docs/indicators.md defines them.
std::vector<Indicator> mode_indicators(const MultiModeInstance& instance);

}  // namespace tauplus
