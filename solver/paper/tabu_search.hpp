#pragma once

#include "solver/deadline.hpp"
#include "solver/incumbent.hpp"
#include "solver/solve.hpp"

namespace tauplus::solver {

/// Runs SPMT1 and, for Algorithm::tabu, the paper's tabu search from its sequence.
void run_paper_method(const Instance& instance, const SolveOptions& options,
                      const Deadline& deadline, Incumbent& incumbent);

}  // namespace tauplus::solver
