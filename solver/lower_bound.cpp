#include "solver/lower_bound.hpp"

#include "solver/bounds/root_bounds.hpp"
#include "solver/modes/reduction.hpp"

namespace tauplus {
namespace {

std::optional<Time> bound_of(const solver::Project& project, std::optional<Time> known_makespan) {
  const auto bounds =
      solver::root_bounds(project, LagNetwork(project.relaxation()), known_makespan);
  if (!bounds) return std::nullopt;
  return bounds->makespan;
}

}  // namespace

std::optional<Time> lower_bound(const Instance& instance, std::optional<Time> known_makespan) {
  return bound_of(instance, known_makespan);
}

std::optional<Time> lower_bound(const MultiModeInstance& instance,
                                std::optional<Time> known_makespan) {
  if (instance.is_plain()) return bound_of(instance.base(), known_makespan);
  const auto reduced = solver::reduce(instance);
  if (!reduced) return std::nullopt;
  return bound_of(solver::Project(reduced->instance), known_makespan);
}

}  // namespace tauplus
