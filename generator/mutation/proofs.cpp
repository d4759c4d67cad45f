#include "generator/mutation/proofs.hpp"

#include <algorithm>

#include "generator/stages/base.hpp"
#include "solver/lower_bound.hpp"
#include "solver/solve.hpp"

namespace tauplus::generator {

bool has_consistent_lags(const MultiModeInstance& instance) {
  const std::optional<Time> path = Base(instance).critical_path;
  return path && *path <= instance.base().horizon().value_or(max_time);
}

Solution schedule_near(const MultiModeInstance& instance, const Solution& parent) {
  SolveOptions options;
  options.schedules = 50;
  options.warm_start = parent.starts;
  options.warm_modes = parent.modes;
  options.explain = false;
  Solution found = solve(instance, options).solution;
  found.lower_bound.reset();
  return found;
}

bool proves_optimum(const MultiModeInstance& instance, Time makespan, bool by_critical_path) {
  return (!by_critical_path || Base(instance).critical_path == makespan) &&
         lower_bound(instance, makespan) == makespan;
}

std::optional<Explanation> carried_over(Explanation conflict, const MultiModeInstance& before,
                                        const MultiModeInstance& after) {
  for (const std::size_t j : conflict.activities) {
    for (std::size_t m = 0; m < before.mode_count(j); ++m) {
      if (before.mode(j, m) != after.mode(j, m)) return std::nullopt;
    }
  }
  for (const std::size_t r : conflict.resources) {
    if (before.base().resources()[r] != after.base().resources()[r]) return std::nullopt;
  }
  for (Explanation::LagSide& side : conflict.lags) {
    const auto found = std::ranges::find(after.lags(), before.lags()[side.lag]);
    if (found == after.lags().end()) return std::nullopt;
    side.lag = found - after.lags().begin();
  }
  return conflict;
}

}  // namespace tauplus::generator
