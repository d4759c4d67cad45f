#pragma once

#include "generator/stages/draft.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

enum class ModeSearch { found, over_budget, lags_contradict };

/// Gives the draft random modes that keep within the budgets, fit the capacities when they run
/// alone, and leave the lags without a contradiction. `in_haste`, they are as short as they can be.
ModeSearch draw_modes(Draft& draft, bool in_haste, Random random);

}  // namespace tauplus::generator
