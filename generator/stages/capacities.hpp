#pragma once

#include "generator/stages/scratch_modes.hpp"

namespace tauplus::generator {

/// Gives a base from scratch the capacities for the recipe's strength or constrainedness.
void set_capacities(InstanceData& data, const ScratchRecipe& recipe);
/// The same with modes. It overwrites the durations and requests in `data`.
void set_capacities(InstanceData& data, const ModeLists& modes, const ScratchRecipe& recipe);

}  // namespace tauplus::generator
