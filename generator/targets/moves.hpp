#pragma once

#include "generator/targets/levelled_network.hpp"

namespace tauplus::generator {

/// A random network with `depth` levels whose i3, i4 and i6 lean towards `aims`.
LevelledNetwork first_network(std::size_t activities, std::size_t depth, const ShapeValues& aims,
                              Random& random);

/// Adds, removes or redirects an arc, or moves an activity to another level. The change is settled,
/// and neither kept nor undone yet.
void change_at_random(LevelledNetwork& network, Random& random);

}  // namespace tauplus::generator
