#pragma once

#include <cstddef>
#include <vector>

#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"
#include "model/support/random.hpp"

// What keeps a network with a linked chain like the one that was asked for.
namespace tauplus::generator {

/// Removes arcs outside the chain until the order strength, or the number of arcs, is back at the
/// base's, if `recipe` has it as a target. Arcs that the chain implies go in any case.
void thin_network(InstanceData& data, const Base& base, const NetworkRecipe* recipe,
                  const std::vector<std::size_t>& chain, Random& random);

/// If the base's ids count up along its arcs and the draft's no longer do, numbers the activities
/// anew in a random order that depends on the network alone. Returns each one's former position.
std::vector<std::size_t> restore_numbering(Draft& draft, const Base& base, Random& random);

}  // namespace tauplus::generator
