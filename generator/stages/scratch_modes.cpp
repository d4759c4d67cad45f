// The modes of ProGen and of MMLIB (Van Peteghem and Vanhoucke). For each activity and resource,
// two random amounts span a range. It is cut into bands, and a longer mode draws from a lower band.
#include "generator/stages/scratch_modes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/stages/resource_users.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

/// For each mode of an activity, an amount of each resource or of each budget.
using ModeAmounts = std::vector<std::vector<Amount>>;

/// ProGen has a band for each duration among the modes that use the resource, and rounds their
/// edges. MMLIB has a band for every mode, and rounds down.
enum class Bands { by_duration, by_mode };

void draw_banded_amounts(ModeAmounts& amounts, std::size_t column, const std::vector<Mode>& modes,
                         Range<Amount> range, Bands bands, Random& random) {
  std::vector<Amount> band(modes.size());
  Amount count = 0;
  Time last_duration = -1;
  for (std::size_t m = 0; m < modes.size(); ++m) {
    if (bands == Bands::by_mode || (amounts[m][column] > 0 && modes[m].duration != last_duration)) {
      ++count;
      last_duration = modes[m].duration;
    }
    band[m] = count;
  }
  const Amount one = random.between(range.min, range.max);
  const Amount other = random.between(range.min, range.max);
  const auto edge = [&](Amount k) {
    const Amount scaled = std::max(one, other) * (count - k) + std::min(one, other) * k;
    return (2 * scaled + (bands == Bands::by_duration ? count : 0)) / (2 * count);
  };
  for (std::size_t m = 0; m < modes.size(); ++m) {
    if (amounts[m][column] > 0)
      amounts[m][column] = random.between(edge(band[m]), edge(band[m] - 1));
  }
}

/// Mode m gets amounts of `use_counts[m]` random ones of the `columns`, and 0 of the others.
ModeAmounts draw_mode_amounts(const std::vector<Mode>& modes,
                              std::span<const std::size_t> use_counts, std::size_t columns,
                              Range<Amount> range, Bands bands, Random& random) {
  ModeAmounts amounts(modes.size(), std::vector<Amount>(columns, 0));
  for (std::size_t m = 0; m < modes.size(); ++m) {
    std::fill_n(amounts[m].begin(), use_counts[m], 1);
    random.shuffle(amounts[m]);
  }
  for (std::size_t column = 0; column < columns; ++column) {
    draw_banded_amounts(amounts, column, modes, range, bands, random);
  }
  return amounts;
}

void draw_mode_requests(std::vector<Mode>& modes, std::span<const std::size_t> use_counts,
                        const ScratchRecipe& recipe, Bands bands, Random& random) {
  const ModeAmounts amounts =
      draw_mode_amounts(modes, use_counts, recipe.resources, recipe.request, bands, random);
  for (std::size_t m = 0; m < modes.size(); ++m) {
    modes[m].requests.clear();
    for (std::size_t r = 0; r < recipe.resources; ++r) {
      if (amounts[m][r] > 0) modes[m].requests.push_back({r, amounts[m][r]});
    }
  }
}

void draw_consumptions(std::vector<Mode>& modes, std::span<const std::size_t> use_counts,
                       const BudgetRecipe& recipe, Bands bands, Random& random) {
  ModeAmounts amounts =
      draw_mode_amounts(modes, use_counts, recipe.count, recipe.consumption, bands, random);
  for (std::size_t m = 0; m < modes.size(); ++m) modes[m].consumption = std::move(amounts[m]);
}

void draw_mode_durations(std::vector<Mode>& modes, Range<Time> range, Random& random) {
  std::vector<Time> durations(modes.size());
  for (Time& duration : durations) duration = random.between(range.min, range.max);
  std::sort(durations.begin(), durations.end());
  for (std::size_t m = 0; m < modes.size(); ++m) modes[m].duration = durations[m];
}

bool is_as_good(const Mode& one, const Mode& other) {
  return one.duration <= other.duration &&
         std::equal(one.consumption.begin(), one.consumption.end(), other.consumption.begin(),
                    std::less_equal<>()) &&
         std::all_of(one.requests.begin(), one.requests.end(), [&](const Request& request) {
           return request.amount.max() <= request_of(other, request.resource);
         });
}

bool has_dominated_mode(const std::vector<Mode>& modes) {
  for (const Mode& one : modes) {
    for (const Mode& other : modes) {
      if (&one != &other && is_as_good(one, other)) return true;
    }
  }
  return false;
}

Bands bands_of(const ScratchRecipe& recipe) {
  return recipe.network.method == Method::rangen ? Bands::by_mode : Bands::by_duration;
}

/// After a dominated mode ProGen draws the amounts again, and MMLIB the durations too. Where either
/// rule keeps failing, as with many modes, ProGen's bands with new durations have the best chance.
std::vector<Mode> draw_activity_modes(std::span<const std::size_t> resources_used,
                                      std::span<const std::size_t> budgets_used,
                                      const ScratchRecipe& recipe, Random& random) {
  constexpr int draws_by_the_rule = 100;
  std::vector<Mode> modes(resources_used.size());
  for (int draw = 0; draw < 20'000; ++draw) {
    const Bands bands = draw < draws_by_the_rule ? bands_of(recipe) : Bands::by_duration;
    if (draw == 0 || draw >= draws_by_the_rule || bands == Bands::by_mode) {
      draw_mode_durations(modes, recipe.durations, random);
    }
    draw_mode_requests(modes, resources_used, recipe, bands, random);
    draw_consumptions(modes, budgets_used, recipe.budgets, bands, random);
    if (!has_dominated_mode(modes)) return modes;
  }
  throw Error(
      fmt::format("base.mode_count: found no {} modes of which none is as good as another in every "
                  "respect; ask "
                  "for fewer, or for more resources, budgets or different durations and amounts",
                  modes.size()));
}

}  // namespace

Amount request_of(const Mode& mode, std::size_t resource) {
  for (const Request& request : mode.requests) {
    if (request.resource == resource) return request.amount.max();
  }
  return 0;
}

ModeLists draw_modes(const ScratchRecipe& recipe, Random& random) {
  std::vector<std::size_t> counts(recipe.network.activities);
  std::size_t total = 0;
  for (std::size_t& count : counts) {
    count = recipe.modes.min + random.below(recipe.modes.max - recipe.modes.min + 1);
    total += count;
  }
  const Method method = recipe.network.method;
  const auto resources_used =
      draw_use_counts(total, recipe.resources, recipe.factor, method, random);
  const auto budgets_used =
      draw_use_counts(total, recipe.budgets.count, recipe.budgets.factor, method, random);

  const std::vector<Mode> dummy{{0, {}, std::vector<Amount>(recipe.budgets.count, 0)}};
  ModeLists modes{dummy};
  std::size_t first = 0;
  for (const std::size_t count : counts) {
    modes.push_back(draw_activity_modes({&resources_used[first], count},
                                        {&budgets_used[first], count}, recipe, random));
    first += count;
  }
  modes.push_back(dummy);
  return modes;
}

bool redraw_consumptions(std::vector<Mode>& modes, const ScratchRecipe& recipe, Random& random) {
  std::vector<std::size_t> use_counts;
  use_counts.reserve(modes.size());
  for (const Mode& mode : modes) {
    use_counts.push_back(mode.consumption.size() -
                         std::count(mode.consumption.begin(), mode.consumption.end(), 0));
  }
  std::vector<Mode> drawn = modes;
  draw_consumptions(drawn, use_counts, recipe.budgets, bands_of(recipe), random);
  if (has_dominated_mode(drawn)) return false;
  modes = std::move(drawn);
  return true;
}

}  // namespace tauplus::generator
