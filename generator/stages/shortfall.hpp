#pragma once

#include <cstddef>
#include <optional>

#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"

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
  /// Witnesses that use no resource in their last period, which it cannot use either.
  std::size_t idle_at_end = 0;
  /// Draws that found no modes within the budgets, or none that the lags allow.
  std::size_t over_budget = 0;
  std::size_t modes_contradict = 0;
};

/// Throws Error with the setting most likely at fault. `sample` is one draw of the profiles.
[[noreturn]] void report_shortfall(const Shortfall& shortfall, const Base& base,
                                   const Recipe& recipe, const Draft& sample);

}  // namespace tauplus::generator
