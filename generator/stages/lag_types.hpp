#pragma once

#include "formats/text/source.hpp"
#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// The base with shares of its finish-to-start arcs turned into SS, FF and SF lags. Each lets the
/// two activities overlap by a random part of the first, and asks for no more than the arc did.
Base with_lag_types(const Base& base, const LagRecipe& recipe, Random random, Warnings& warnings);

/// Links the source to each real activity that no lag leads to, and each one whose finish no lag
/// leaves to the sink, so that other solvers, which minimise the sink's start, see the makespan.
void tie_loose_ends(InstanceData& data, const Base& base);

}  // namespace tauplus::generator
