#include "solver/bounds/root_bounds.hpp"

#include <algorithm>
#include <utility>

#include "solver/bounds/lone_fit.hpp"
#include "solver/bounds/propagation.hpp"
#include "solver/bounds/time_frame.hpp"
#include "solver/modes/knapsacks.hpp"
#include "solver/modes/single_mode_relaxation.hpp"
#include "solver/relaxation/relaxed_bound.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {

std::optional<RootBounds> root_bounds(const Project& project, const LagNetwork& network,
                                      std::optional<Time> known_makespan,
                                      const Deadline& deadline) {
  const Instance& instance = project.relaxation();
  auto paths = network.longest_paths();
  if (!paths.positive_cycle.empty()) return std::nullopt;
  if (!project.is_plain() && !critical_path(relax(project, Anchor::finishes).instance)) {
    return std::nullopt;
  }
  RootBounds bounds{std::move(paths.earliest)};
  const Time horizon = sufficient_horizon(project);
  const auto size = static_cast<Effort>(instance.size() + instance.lags().size());
  if (!raise_to_fit(instance, network, horizon, bounds.earliest,
                    tuning::effort_per_trial + tuning::rounds_to_fit * size)) {
    return std::nullopt;
  }
  const auto energy = energy_bound(instance, bounds.earliest);
  if (!energy) return std::nullopt;
  bounds.makespan = std::max(*energy, makespan(instance, bounds.earliest));
  if (bounds.makespan > horizon) return std::nullopt;
  if (bounds.makespan == known_makespan ||
      size > tuning::effort_per_trial / tuning::least_rounds_per_trial)
    return bounds;

  // Steps double while trials are refuted, and then halve.
  Propagation propagation(instance, network);
  const auto may_end_by = [&](Time end) {
    const auto windows = propagation.narrow(bounds.earliest, end, tuning::effort_per_trial);
    return windows && (project.is_plain() || Knapsacks(project, end, &*windows).priced().room >= 0);
  };
  Time open = horizon + 1;
  for (Time step = 1; bounds.makespan < open && !deadline.passed();) {
    const Time trial = bounds.makespan + std::min(step - 1, (open - 1 - bounds.makespan) / 2);
    if (trial >= known_makespan.value_or(open) || may_end_by(trial)) {
      open = trial;
    } else {
      bounds.makespan = trial + 1;
      step = std::min(2 * step, open);
    }
  }
  if (bounds.makespan != known_makespan && !deadline.passed()) {
    bounds.makespan =
        relaxed_bound(instance, network, bounds.earliest, bounds.makespan, {.deadline = deadline});
  }
  if (bounds.makespan > horizon) return std::nullopt;
  return bounds;
}

}  // namespace tauplus::solver
