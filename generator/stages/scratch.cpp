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

/// Draws the durations of a single-mode base, and returns them as ranges.
std::vector<Range<Time>> draw_durations(InstanceData& data, Range<Time> range, Random random) {
  std::vector<Range<Time>> durations;
  for (std::size_t j = 1; j + 1 < data.activities.size(); ++j) {
    const Time duration = random.between(range.min, range.max);
    data.activities[j].duration = duration;
    durations.push_back({duration, duration});
  }
  return durations;
}

/// The shortest and the longest duration of each real activity.
std::vector<Range<Time>> duration_ranges(const ModeLists& modes) {
  std::vector<Range<Time>> durations;
  for (std::size_t j = 1; j + 1 < modes.size(); ++j) {
    durations.push_back({modes[j].front().duration, modes[j].back().duration});
  }
  return durations;
}

}  // namespace

MultiModeInstance scratch_base(const Network& network, const ScratchRecipe& recipe,
                               std::uint64_t seed, Warnings* warnings) {
  InstanceData data = blank_base(recipe);
  const auto draw_lags = [&](const std::vector<Range<Time>>& durations) {
    Warnings unread;
    data.lags = recipe.network.method == Method::progen_max
                    ? draw_start_lags(network, durations, recipe.start_lags,
                                      stream(seed, Stage::start_lags),
                                      warnings == nullptr ? unread : *warnings)
                    : precedence_lags(network);
    sort_lags(data.lags);
  };
  if (recipe.modes.max == 1 && recipe.budgets.count == 0) {
    draw_lags(draw_durations(data, recipe.durations, stream(seed, Stage::durations)));
    draw_requests(data, recipe, stream(seed, Stage::resources));
    set_capacities(data, recipe);
    return MultiModeInstance(Instance(std::move(data)));
  }
  Random random = stream(seed, Stage::modes);
  ModeLists modes = draw_modes(recipe, random);
  draw_lags(duration_ranges(modes));
  set_capacities(data, modes, recipe);
  std::vector<Budget> budgets = draw_budgets(modes, data.resources, recipe, random);
  return {std::move(data), std::move(modes), std::move(budgets)};
}

}  // namespace tauplus::generator
