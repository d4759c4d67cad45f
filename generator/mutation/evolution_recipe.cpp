#include "generator/mutation/evolution_recipe.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/text/escape.hpp"
#include "generator/settings/settings.hpp"
#include "model/indicators.hpp"

namespace tauplus::generator {
namespace {

/// The position of `word` among `words`.
template <typename Words>
std::size_t choice_among(const Words& words, const std::string& word, const std::string& key,
                         const Settings& settings) {
  const auto found = std::find(words.begin(), words.end(), word);
  if (found == words.end()) {
    settings.fail(
        key, fmt::format("found {}, expected one of {}", excerpt(word), fmt::join(words, ", ")));
  }
  return found - words.begin();
}

AxisRecipe read_axis(const Settings& settings, const std::string& section) {
  AxisRecipe axis{settings.find(section + ".indicator")->words[0]};
  choice_among(indicator_keys(), axis.indicator, section + ".indicator", settings);
  axis.bins = settings.find(section + ".bins")->integer;
  const std::vector<double>& ends = settings.find(section + ".range")->numbers;
  if (ends.empty()) return axis;
  if (ends[0] >= ends[1]) {
    settings.fail(section + ".range",
                  fmt::format("found min {} and max {}, expected min < max", ends[0], ends[1]));
  }
  axis.range = {ends[0], ends[1]};
  return axis;
}

std::vector<Change> read_changes(const Settings& settings) {
  constexpr std::array<std::string_view, 5> names{"arcs", "durations", "requests", "capacities",
                                                  "lags"};
  std::vector<Change> changes;
  for (const std::string& word : settings.find("evolve.changes")->words) {
    changes.push_back(static_cast<Change>(choice_among(names, word, "evolve.changes", settings)));
  }
  return changes;
}

}  // namespace

bool asks_for_evolution(const Settings& settings) {
  return settings.find("evolve.goal") != nullptr;
}

EvolutionRecipe read_evolution(const Settings& settings) {
  if (!asks_for_evolution(settings)) {
    settings.fail("evolve.goal", "found none, expected hard or apart");
  }
  const auto count = [&](const std::string& key) {
    return static_cast<std::uint64_t>(settings.find(key)->integer);
  };
  EvolutionRecipe recipe;
  recipe.goal = settings.find("evolve.goal")->yaml == "hard" ? Goal::hard : Goal::apart;
  recipe.seed = count("seed");
  recipe.solvers = settings.find("evolve.solvers")->words;
  if (recipe.solvers.empty() && recipe.goal == Goal::hard) recipe.solvers = {"branching", "sat"};
  if (recipe.solvers.empty()) recipe.solvers = {"tabu", "auto"};
  if (recipe.goal == Goal::apart && recipe.solvers.size() != 2) {
    settings.fail("evolve.solvers",
                  fmt::format("found {}, but the goal apart compares two", recipe.solvers.size()));
  }
  if (recipe.goal == Goal::apart && settings.find("guarantee")->yaml == "infeasible") {
    settings.fail("evolve.goal", "apart compares makespans, and infeasible instances have none");
  }
  recipe.either_way = count("evolve.either_way") != 0;
  recipe.axes = {read_axis(settings, "evolve.map.x"), read_axis(settings, "evolve.map.y")};
  if (recipe.axes[0].indicator == recipe.axes[1].indicator) {
    settings.fail("evolve.map", fmt::format("found {} on both axes, expected two indicators",
                                            recipe.axes[0].indicator));
  }
  recipe.changes = read_changes(settings);
  recipe.starts = count("evolve.starts");
  recipe.steps = count("evolve.steps");
  recipe.seeds = count("evolve.seeds");
  recipe.fresh_seeds = count("evolve.fresh_seeds");
  if (settings.find("evolve.keep") != nullptr) recipe.keep = count("evolve.keep");
  recipe.schedules = count("evolve.schedules");
  recipe.conflicts = count("evolve.conflicts");
  recipe.time_limit = settings.find("evolve.time_limit")->numbers[0];
  return recipe;
}

}  // namespace tauplus::generator
