#pragma once

#include <cstddef>
#include <optional>

#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"
#include "solver/solve.hpp"

namespace tauplus::generator {

/// How the draws for one instance have failed so far.
struct Shortfall {
  std::size_t draws = 0;
  std::size_t witnesses = 0;
  /// Schedules that ended after the horizon, and the shortest schedule of all.
  std::size_t too_long = 0;
  std::optional<Time> shortest;
  /// Witnesses no longer than the critical path, which `optimum` cannot use.
  std::size_t on_critical_path = 0;
};

/// The fixed budget for a base whose cycle structures defeat the generator's own placement.
SolveOptions fallback_options();

/// Throws Error if the solver proves that the base has no schedule under any horizon.
void reject_infeasible_base(const Base& base);

/// Throws Error with the setting most likely at fault. `sample` is one draw of the profiles.
[[noreturn]] void report_shortfall(const Shortfall& shortfall, const Base& base,
                                   const Recipe& recipe, const InstanceData& sample);

}  // namespace tauplus::generator
