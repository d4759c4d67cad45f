#include "solver/lower_bound.hpp"

#include "solver/bounds/root_bounds.hpp"

namespace tauplus {

std::optional<Time> lower_bound(const Instance& instance, std::optional<Time> known_makespan) {
  const auto bounds = solver::root_bounds(instance, LagNetwork(instance), known_makespan);
  if (!bounds) return std::nullopt;
  return bounds->makespan;
}

}  // namespace tauplus
