#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "generator/mutation/evolution_recipe.hpp"
#include "model/multi_mode.hpp"

namespace tauplus::generator {

/// What the descendants of one instance may be. Each range is the config's, or where that states
/// none, the one that the ancestor shows.
struct MutationLimits {
  MutationLimits(const MultiModeInstance& ancestor, const Recipe& recipe,
                 const EvolutionRecipe& evolution);

  /// Whether the lag joins two different real activities.
  bool is_inner(const Lag& lag) const {
    return lag.from != lag.to && is_real[lag.from] && is_real[lag.to];
  }
  /// Whether the network keeps the ranges and limits of the config's `base.network`.
  bool admits(const MultiModeInstance& instance) const;

  struct OfResource {
    /// Of the periods that are above 0.
    Range<Amount> request, capacity;
    /// Whether a profile has no pattern, so that one step of it may change alone.
    bool free_requests = true, free_capacity = true;
  };

  std::vector<bool> is_real;
  std::vector<std::size_t> real;
  std::optional<std::size_t> source, sink;
  /// Whether each finish-to-start lag leads to a later activity of the file.
  bool is_sorted = true;
  /// False in a network that has lags of other types only.
  bool takes_plain_arcs = true;
  /// Whether the number of resources that an activity uses may change.
  bool free_resource_use = false;
  /// Capacities from this period on hardly matter.
  Time reach = 0;
  Range<Time> durations, after, negative_after, slack;
  Range<Amount> consumption;
  std::vector<OfResource> resources;
  std::optional<NetworkRecipe> network;
};

/// Whether the lag says no more than that one activity precedes another.
inline bool is_plain_arc(const Lag& lag) {
  return lag == Lag{lag.from, lag.to};
}

}  // namespace tauplus::generator
