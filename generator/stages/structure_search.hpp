#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "generator/stages/skyline.hpp"
#include "model/lag_network.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// An activity of a cycle structure, and the starts that the rest of the project leaves it.
struct StructureMember {
  std::size_t activity = 0;
  Time earliest = 0;
  Time latest = 0;
};

/// Starts for the members that meet their lags and fit into `free`, by backtracking. None if there
/// are none, or if `effort` runs out first; it counts steps, never time, and large structures get
/// a multiple of it.
std::optional<std::vector<Time>> search_structure(const Instance& instance,
                                                  const LagNetwork& network, const Skyline& free,
                                                  std::span<const StructureMember> members,
                                                  std::size_t effort, Random& random);

}  // namespace tauplus::generator
