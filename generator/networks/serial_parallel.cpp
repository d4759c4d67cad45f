#include <algorithm>
#include <numeric>

#include "generator/networks/growing_network.hpp"

namespace tauplus::generator {
namespace {

/// The first activity of each level, and the end of the last. Widths range from even to lopsided.
std::vector<std::size_t> draw_level_starts(std::size_t activities, std::size_t levels,
                                           Random& random) {
  const double follow_crowd = random.unit();
  std::vector<std::size_t> level_of(levels);
  std::iota(level_of.begin(), level_of.end(), 0);
  while (level_of.size() < activities) {
    const std::size_t among = random.chance(follow_crowd) ? level_of.size() : levels;
    const std::size_t level = level_of[random.below(among)];
    level_of.push_back(level);
  }
  std::vector<std::size_t> starts(levels + 1, 0);
  for (const std::size_t level : level_of) ++starts[level + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

}  // namespace

Network network_with_levels(std::size_t activities, std::size_t levels, Random& random) {
  const std::vector<std::size_t> starts = draw_level_starts(activities, levels, random);
  const std::size_t most_extra = 1 + random.below(10);
  const double further_back = 0.8 * random.unit();
  GrowingNetwork network;
  for (std::size_t level = 0; level < levels; ++level) {
    for (std::size_t j = starts[level]; j < starts[level + 1]; ++j) {
      // The first predecessor lies in the level before, which fixes the activity's own.
      const std::size_t tries = level == 0 ? 0 : 1 + random.below(most_extra + 1);
      for (std::size_t k = 0; k < tries; ++k) {
        std::size_t from = level - 1;
        while (k > 0 && from > 0 && random.chance(further_back)) --from;
        const std::size_t candidate = starts[from] + random.below(starts[from + 1] - starts[from]);
        if (!network.has_ancestor(candidate)) network.follow(candidate);
      }
      network.close();
    }
  }
  return network.take();
}

}  // namespace tauplus::generator
