#pragma once

#include <cstdint>

#include "generator/networks/network.hpp"
#include "generator/settings/recipe.hpp"
#include "model/multi_mode.hpp"

namespace tauplus::generator {

/// An instance on `network`, between a source and a sink, with ids from 1 and constant profiles.
/// It is plain unless the recipe asks for modes or budgets. `warnings` learns where it falls short.
MultiModeInstance scratch_base(const Network& network, const ScratchRecipe& recipe,
                               std::uint64_t seed, Warnings* warnings = nullptr);

}  // namespace tauplus::generator
