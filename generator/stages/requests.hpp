#pragma once

#include "generator/settings/recipe.hpp"
#include "model/instance.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// The capacity for the recipe's constrainedness, which must be set. No request exceeds it.
Amount capacity_for(const ScratchRecipe& recipe);

/// Draws the requests of a single-mode base, whose real activities lie between a source and a sink.
void draw_requests(InstanceData& data, const ScratchRecipe& recipe, Random random);

}  // namespace tauplus::generator
