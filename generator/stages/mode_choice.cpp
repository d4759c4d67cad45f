#include "generator/stages/mode_choice.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "generator/stages/skyline.hpp"
#include "model/error.hpp"
#include "model/lag_network.hpp"

namespace tauplus::generator {
namespace {

/// For each activity, the indices of the modes that it may take, the favourite first.
using Preferences = std::vector<std::vector<std::size_t>>;

/// An activity that fits in no mode keeps them all, and the placement then reports it.
Preferences draw_preferences(const Draft& draft, bool in_haste, Random& random) {
  const Skyline free(draft.data.resources);
  Preferences preferences(draft.modes.size());
  for (std::size_t j = 0; j < preferences.size(); ++j) {
    const std::vector<Mode>& modes = draft.modes[j];
    const auto fits_nowhere = [&](std::size_t m) {
      const auto start = free.first_fit({"", modes[m].duration, modes[m].requests}, 0);
      return !start || *start + modes[m].duration > *draft.data.horizon;
    };
    std::vector<std::size_t>& list = preferences[j];
    list.resize(modes.size());
    std::iota(list.begin(), list.end(), 0);
    if (!std::all_of(list.begin(), list.end(), fits_nowhere)) std::erase_if(list, fits_nowhere);
    random.shuffle(list);
    if (!in_haste) continue;
    std::stable_sort(list.begin(), list.end(),
                     [&](auto a, auto b) { return modes[a].duration < modes[b].duration; });
  }
  return preferences;
}

/// Tight budgets are easiest to meet from the modes that consume least in all.
void prefer_thrift(const Draft& draft, Preferences& preferences) {
  for (std::size_t j = 0; j < preferences.size(); ++j) {
    const auto total = [&](std::size_t m) {
      const std::vector<Amount>& amounts = draft.modes[j][m].consumption;
      return std::accumulate(amounts.begin(), amounts.end(), Amount{0});
    };
    std::stable_sort(preferences[j].begin(), preferences[j].end(),
                     [&](auto a, auto b) { return total(a) < total(b); });
  }
}

/// The rule `feasible`, which released families already depend on, takes the shortest modes that
/// the budgets allow. Here a mode's rank stands in for its duration.
std::optional<ModeChoice> within_budgets(const Draft& draft, const Preferences& preferences) {
  for (std::size_t b = 0; b < draft.budgets.size(); ++b) {
    Amount left = draft.budgets[b].limit;
    for (std::size_t j = 0; j < preferences.size(); ++j) {
      Amount least = max_amount;
      for (const std::size_t m : preferences[j])
        least = std::min(least, draft.modes[j][m].consumption[b]);
      left -= least;
    }
    if (left < 0) return std::nullopt;  // the rule would take long to give up
  }
  InstanceData network;
  std::vector<std::vector<Mode>> ranked(preferences.size());
  for (std::size_t j = 0; j < ranked.size(); ++j) {
    network.activities.push_back({draft.data.activities[j].id});
    for (const std::size_t m : preferences[j]) {
      ranked[j].push_back({std::ssize(ranked[j]), {}, draft.modes[j][m].consumption});
    }
  }
  const MultiModeInstance stand_in(std::move(network), std::move(ranked), draft.budgets);
  try {
    ModeChoice choice = choose_modes(stand_in, ModeRule::feasible);
    for (std::size_t j = 0; j < choice.size(); ++j) choice[j] = preferences[j][choice[j]];
    return choice;
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

ModeSearch draw_modes(Draft& draft, bool in_haste, Random random) {
  Preferences preferences = draw_preferences(draft, in_haste, random);
  const std::size_t steps = std::min(20 + 4 * preferences.size(), 500'000 / preferences.size());
  for (std::size_t step = 0; step <= steps; ++step) {
    std::optional<ModeChoice> choice = within_budgets(draft, preferences);
    if (!choice && step == 0) {
      prefer_thrift(draft, preferences);
      choice = within_budgets(draft, preferences);
    }
    if (!choice) return ModeSearch::over_budget;
    draft.choose(std::move(*choice));
    const auto cycle = LagNetwork(Instance(draft.fixed())).longest_paths().positive_cycle;
    if (cycle.empty()) return ModeSearch::found;
    // One activity on the cycle draws its preferences again, and the rest prefer those they have.
    for (std::size_t j = 0; j < preferences.size(); ++j) {
      std::vector<std::size_t>& list = preferences[j];
      std::iter_swap(list.begin(), std::find(list.begin(), list.end(), draft.choice[j]));
    }
    std::vector<std::size_t>& list = preferences[cycle[random.below(cycle.size())].from];
    random.shuffle(list);
  }
  return ModeSearch::lags_contradict;
}

}  // namespace tauplus::generator
