#pragma once

#include <optional>

#include "model/multi_mode.hpp"

namespace tauplus {

/// A makespan that no schedule beats: the best of the critical path through starts that fit the
/// capacities, energy against cumulative capacity, trial makespans refuted by propagation, and
/// the work on redundant resources, such as cliques of activities that cannot overlap.
/// None if these prove that there is no schedule. Deterministic, and its effort is capped.
/// `known_makespan`, that of any valid schedule, saves work and does not change the result.
std::optional<Time> lower_bound(const Instance& instance,
                                std::optional<Time> known_makespan = std::nullopt);
/// The same over all modes, with the least work that the budgets allow.
std::optional<Time> lower_bound(const MultiModeInstance& instance,
                                std::optional<Time> known_makespan = std::nullopt);

}  // namespace tauplus
