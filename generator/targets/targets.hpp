#pragma once

#include "generator/networks/network.hpp"

namespace tauplus::generator {

/// A network that meets all of the recipe's `targets`. After a fixed effort it throws Error with
/// the nearest values that it reached.
Network network_with_targets(const NetworkRecipe& recipe, Random& random);

/// Whether the targets may leave so few networks that two draws have the same shape.
bool targets_may_repeat(const NetworkRecipe& recipe);

}  // namespace tauplus::generator
