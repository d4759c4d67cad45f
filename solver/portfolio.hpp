#pragma once

#include "solver/deadline.hpp"
#include "solver/incumbent.hpp"
#include "solver/solve.hpp"

namespace tauplus::solver {

/// Runs Algorithm::automatic or Algorithm::exact: bounds first, then the heuristic search and the
/// SAT solver in turns. The two differ only in how they share the time.
void run_portfolio(const Instance& instance, const SolveOptions& options, const Deadline& deadline,
                   Incumbent& incumbent);

}  // namespace tauplus::solver
