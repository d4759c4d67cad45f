#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "generator/settings/recipe.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// The predecessors of each real activity. Each has a lower number, and no arc is redundant.
using Network = std::vector<std::vector<std::size_t>>;

/// The successors of each activity.
Network reversed(const Network& network);

/// Throws Error, with the range that can be met, if the target cannot. `warnings` learns where a
/// published method falls short of the recipe.
Network draw_network(const NetworkRecipe& recipe, Random& random, Warnings* warnings = nullptr);

/// Why the recipe's method cannot draw such a network, if it cannot.
std::optional<std::string> method_conflict(const NetworkRecipe& recipe);

/// Whether so few networks meet the recipe that two draws might have the same shape.
bool may_repeat(const NetworkRecipe& recipe);

/// The same for networks that differ only in their numbering.
std::uint64_t shape_hash(const Network& network);

Network network_with_related_pairs(std::size_t activities, std::uint64_t pairs, Random& random);
Network network_with_levels(std::size_t activities, std::size_t levels, Random& random);
Network network_with_complexity(const NetworkRecipe& recipe, Random& random);

/// None if ProGen's steps keep running into dead ends, as they do near the ends of the range.
std::optional<Network> progen_network(const NetworkRecipe& recipe, Random& random);
Network rangen_network_with_related_pairs(std::size_t activities, std::uint64_t pairs,
                                          Random& random);
Network rangen_network_with_levels(std::size_t activities, std::size_t levels, Random& random);
/// A predecessor need not have a lower number here.
Network progen_max_network(const NetworkRecipe& recipe, Random& random, Warnings& warnings);

}  // namespace tauplus::generator
