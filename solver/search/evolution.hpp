#pragma once

#include <optional>
#include <vector>

#include "solver/search/worker.hpp"

namespace tauplus::solver {

/// A genetic search that uses the worker's whole allowance and returns its best forward plan, if it
/// built any. `seeds` are built forward plans that join the population.
std::optional<Plan> evolve(Worker& worker, const std::vector<Plan>& seeds);

}  // namespace tauplus::solver
