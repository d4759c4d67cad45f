#pragma once

#include "generator/settings/recipe.hpp"
#include "model/multi_mode.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// Varies the requests. Call it first: keep_work holds them within the base's capacities.
void vary_requests(InstanceData& data, const Variation& variation, Random random);
/// The same for each mode of each activity, with draws of its own.
void vary_requests(std::vector<std::vector<Mode>>& modes, const std::vector<Resource>& resources,
                   const Variation& variation, Random random);

/// Varies the capacities up to the horizon, which must be set.
void vary_capacities(InstanceData& data, const Variation& variation, Time critical_path,
                     Random random);

}  // namespace tauplus::generator
