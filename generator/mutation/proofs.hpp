#pragma once

#include <optional>

#include "model/multi_mode.hpp"

// What keeps each guarantee while an instance changes.
namespace tauplus::generator {

/// Whether the lags alone, in the shortest modes, allow a schedule within the horizon.
bool has_consistent_lags(const MultiModeInstance& instance);

/// What a brief search finds from the parent's schedule. It may have no starts.
Solution schedule_near(const MultiModeInstance& instance, const Solution& parent);

/// Whether no schedule ends before `makespan`, which is that of a valid one.
bool proves_optimum(const MultiModeInstance& instance, Time makespan, bool by_critical_path);

/// The conflict of `before` in the indices of `after`. None if any part of it has changed.
std::optional<Explanation> carried_over(Explanation conflict, const MultiModeInstance& before,
                                        const MultiModeInstance& after);

}  // namespace tauplus::generator
