#pragma once

#include "solver/search/worker.hpp"

namespace tauplus::solver {

/// Simulated annealing from a built forward plan, for the worker's whole allowance. Returns the
/// cheapest forward plan that it met.
Plan anneal(Worker& worker, const Plan& start);

}  // namespace tauplus::solver
