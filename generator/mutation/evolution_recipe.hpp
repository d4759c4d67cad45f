#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "generator/settings/recipe.hpp"

namespace tauplus::generator {

enum class Goal { hard, apart };

/// What a step of evolution may change.
enum class Change { arcs, durations, requests, capacities, lags };

struct AxisRecipe {
  /// As indicators() names it.
  std::string indicator;
  std::optional<Range<double>> range;
  std::size_t bins = 1;
};

/// The `evolve` section of a config, typed.
struct EvolutionRecipe {
  Goal goal = Goal::hard;
  std::uint64_t seed = 0;
  std::vector<std::string> solvers;
  /// Under Goal::apart, whether the second solver may be the one that falls behind.
  bool either_way = false;
  std::array<AxisRecipe, 2> axes;
  std::vector<Change> changes;
  /// Of each cell: the random instances that are tried, and then the changed ones.
  std::size_t starts = 0, steps = 0;
  std::size_t seeds = 0, fresh_seeds = 0;
  std::optional<std::size_t> keep;
  std::uint64_t schedules = 0, conflicts = 0;
  double time_limit = 0;
};

bool asks_for_evolution(const Settings& settings);

/// Throws Error on settings that are missing or contradict each other.
EvolutionRecipe read_evolution(const Settings& settings);

}  // namespace tauplus::generator
