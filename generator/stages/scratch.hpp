#pragma once

#include <cstdint>

#include "generator/networks/network.hpp"
#include "generator/settings/recipe.hpp"
#include "model/instance.hpp"

namespace tauplus::generator {

/// The capacity for a constrainedness. No request exceeds it.
Amount capacity_for(double constrainedness, Range<Amount> request);

/// A plain instance on `network`, between a source and a sink, with ids from 1.
Instance scratch_base(const Network& network, const ScratchRecipe& recipe, std::uint64_t seed);

}  // namespace tauplus::generator
