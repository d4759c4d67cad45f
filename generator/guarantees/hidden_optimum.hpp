#pragma once

#include <cstddef>
#include <vector>

#include "formats/text/source.hpp"
#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// Adds a path of lags as long as the witness, which makes it optimal. The activities, and with
/// them the witness, may be numbered anew. Returns the path's activities if their durations alone
/// add up to the makespan.
std::vector<std::size_t> plant_critical_path(Draft& draft, const Base& base, const Recipe& recipe,
                                             Starts& witness, Random random, Warnings& warnings);

/// Warns of each indicator that the recipe has a target for and that `after` has moved away from.
/// Returns how far that of the resources has moved.
double warn_of_drift(const Instance& before, const Instance& after, const ScratchRecipe& recipe,
                     Warnings& warnings);

}  // namespace tauplus::generator
