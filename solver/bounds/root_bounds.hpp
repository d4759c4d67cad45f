#pragma once

#include <optional>

#include "model/instance.hpp"
#include "model/lag_network.hpp"
#include "solver/deadline.hpp"
#include "solver/modes/project.hpp"

namespace tauplus::solver {

/// What holds for every schedule, found without any search.
struct RootBounds {
  Starts earliest;
  Time makespan = 0;
};

/// `network` is that of the project's relaxation.
/// None if there is no schedule. `known_makespan` is as for lower_bound. A deadline that passes
/// leaves the bounds weaker.
std::optional<RootBounds> root_bounds(const Project& project, const LagNetwork& network,
                                      std::optional<Time> known_makespan = std::nullopt,
                                      const Deadline& deadline = {});

}  // namespace tauplus::solver
