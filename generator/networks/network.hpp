#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "generator/settings/recipe.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// The predecessors of each real activity. Each has a lower number, and no arc is redundant.
using Network = std::vector<std::vector<std::size_t>>;

/// Throws Error, with the range that can be met, if the target cannot.
Network draw_network(const NetworkRecipe& recipe, Random& random);

/// Whether so few networks meet the recipe that two draws might have the same shape.
bool may_repeat(const NetworkRecipe& recipe);

/// The same for networks that differ only in their numbering.
std::uint64_t shape_hash(const Network& network);

Network network_with_related_pairs(std::size_t activities, std::uint64_t pairs, Random& random);
Network network_with_levels(std::size_t activities, std::size_t levels, Random& random);
Network network_with_complexity(const NetworkRecipe& recipe, Random& random);

}  // namespace tauplus::generator
