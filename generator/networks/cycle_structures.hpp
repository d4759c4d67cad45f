#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "generator/networks/network.hpp"

namespace tauplus::generator {

/// An activity and one of its descendants.
using RelatedPair = std::pair<std::size_t, std::size_t>;

/// What ProGen/max adds to a network, before any lag has a length.
struct CyclicNetwork {
  /// The predecessors of each activity, redundant ones included.
  Network minimum_lags;
  std::vector<RelatedPair> maximum_lags;
  /// The members of each cycle structure.
  std::vector<std::vector<std::size_t>> structures;
  /// Where it has fewer lags than the recipe asks for.
  Warnings warnings;
};

/// Throws Error if the network has no room for the fewest cycle structures that the recipe allows.
CyclicNetwork draw_cycle_structures(const Network& network, const StartLagRecipe& recipe,
                                    Random& random);

}  // namespace tauplus::generator
