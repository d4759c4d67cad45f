#pragma once

#include "solver/engine.hpp"

namespace tauplus::solver {

/// Runs the engines that the options name, after the root bounds. In `automatic` and `exact` the
/// heuristic search and the SAT solver alternate; the two differ only in how they share the time.
void run_portfolio(Context& context);

}  // namespace tauplus::solver
