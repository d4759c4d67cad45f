#pragma once

#include <cstdint>
#include <vector>

#include "generator/settings/recipe.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// The outline of a network whose arcs join neighbouring layers only, so that none is redundant.
/// The first layer holds the start activities and the last one the finish activities.
struct Layers {
  /// The fewest and the most arcs from layer `a` to the next. Empty if the widths are too unlike.
  Range<std::int64_t> arcs_after(std::size_t a) const;

  std::vector<std::int64_t> widths;
  std::int64_t max_predecessors = 0;
  std::int64_t max_successors = 0;
  /// Between real activities.
  std::int64_t arcs = 0;
};

/// Random layers that can hold the arcs which the recipe's complexity asks for. Throws Error, with
/// the range that can be met, if there are none.
Layers draw_layers(const NetworkRecipe& recipe, Random& random);

}  // namespace tauplus::generator
