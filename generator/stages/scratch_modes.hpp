#pragma once

#include <cstddef>
#include <vector>

#include "generator/settings/recipe.hpp"
#include "generator/stages/seeds.hpp"
#include "model/multi_mode.hpp"

namespace tauplus::generator {

/// For each activity its modes, from the shortest to the longest.
using ModeLists = std::vector<std::vector<Mode>>;

/// The limit of a resource or a budget at a strength from 0 to 1.
inline Amount limit_at(double strength, Amount least, Amount most) {
  return least + nearest(strength * static_cast<double>(most - least));
}

/// The most that the mode requests of the resource.
Amount request_of(const Mode& mode, std::size_t resource);

/// The modes of the source, the real activities and the sink. No mode is as good as another in
/// every respect; throws Error if the recipe leaves too little room for that.
ModeLists draw_modes(const ScratchRecipe& recipe, Random& random);

/// Other consumptions for one activity's modes, which keep their number of budgets and stay
/// undominated. False, with the modes unchanged, if this draw gave none.
bool redraw_consumptions(std::vector<Mode>& modes, const ScratchRecipe& recipe, Random& random);

/// The budgets for the recipe's strength. If they must be affordable, consumptions are drawn again
/// until the thriftiest modes that fit the capacities keep within them, or a fixed effort is spent.
std::vector<Budget> draw_budgets(ModeLists& modes, const std::vector<Resource>& resources,
                                 const ScratchRecipe& recipe, Random& random);

}  // namespace tauplus::generator
