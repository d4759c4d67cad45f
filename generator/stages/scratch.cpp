#include "generator/stages/scratch.hpp"

#include <algorithm>
#include <string>

#include "generator/stages/capacities.hpp"
#include "generator/stages/lags.hpp"
#include "generator/stages/requests.hpp"
#include "generator/stages/scratch_modes.hpp"
#include "generator/stages/seeds.hpp"
#include "generator/stages/start_lags.hpp"

namespace tauplus::generator {
namespace {

std::vector<Lag> precedence_lags(const Network& network) {
  std::vector<Lag> lags;
  std::vector<bool> followed(network.size(), false);
  for (std::size_t j = 0; j < network.size(); ++j) {
    if (network[j].empty()) lags.push_back({0, j + 1});
    for (const std::size_t i : network[j]) {
      lags.push_back({i + 1, j + 1});
      followed[i] = true;
    }
  }
  for (std::size_t j = 0; j < network.size(); ++j) {
    if (!followed[j]) lags.push_back({j + 1, network.size() + 1});
  }
  return lags;
}

/// `durations` has the shortest and the longest of each real activity.
std::vector<Lag> draw_base_lags(const Network& network, const std::vector<Range<Time>>& durations,
                                const ScratchRecipe& recipe, std::uint64_t seed) {
  std::vector<Lag> lags =
      recipe.network.method == Method::progen_max
          ? draw_start_lags(network, durations, recipe.start_lags, stream(seed, Stage::start_lags))
          : precedence_lags(network);
  sort_lags(lags);
  return lags;
}

/// The ids and the resources' names.
InstanceData blank_base(const ScratchRecipe& recipe) {
  InstanceData data;
  for (std::size_t j = 1; j <= recipe.network.activities + 2; ++j) {
    data.activities.push_back({std::to_string(j)});
  }
  for (std::size_t r = 1; r <= recipe.resources; ++r) {
    data.resources.push_back({"R" + std::to_string(r)});
  }
  return data;
}

Instance single_mode_base(const Network& network, const ScratchRecipe& recipe, std::uint64_t seed) {
  InstanceData data = blank_base(recipe);
  Random random = stream(seed, Stage::durations);
  std::vector<Range<Time>> durations;
  for (std::size_t j = 1; j <= network.size(); ++j) {
    const Time duration = random.between(recipe.durations.min, recipe.durations.max);
    data.activities[j].duration = duration;
    durations.push_back({duration, duration});
  }
  data.lags = draw_base_lags(network, durations, recipe, seed);
  draw_requests(data, recipe, stream(seed, Stage::resources));
  set_capacities(data, recipe);
  return Instance(std::move(data));
}

MultiModeInstance multi_mode_base(const Network& network, const ScratchRecipe& recipe,
                                  std::uint64_t seed) {
  InstanceData data = blank_base(recipe);
  Random random = stream(seed, Stage::modes);
  ModeLists modes = draw_modes(recipe, random);
  std::vector<Range<Time>> durations;
  for (std::size_t j = 1; j <= network.size(); ++j) {
    durations.push_back({modes[j].front().duration, modes[j].back().duration});
  }
  data.lags = draw_base_lags(network, durations, recipe, seed);
  set_capacities(data, modes, recipe);
  std::vector<Budget> budgets = draw_budgets(modes, data.resources, recipe, random);
  return {std::move(data), std::move(modes), std::move(budgets)};
}

}  // namespace

MultiModeInstance scratch_base(const Network& network, const ScratchRecipe& recipe,
                               std::uint64_t seed) {
  if (recipe.modes.max > 1 || recipe.budgets.count > 0)
    return multi_mode_base(network, recipe, seed);
  return MultiModeInstance(single_mode_base(network, recipe, seed));
}

}  // namespace tauplus::generator
