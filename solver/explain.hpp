#pragma once

#include <cstddef>

#include "solver/deadline.hpp"
#include "solver/modes/project.hpp"

namespace tauplus::solver {

/// The simplest reason why the project, which must be proved infeasible, has no schedule.
Explanation explain(const Project& project, std::size_t memory_limit, const Deadline& deadline);

}  // namespace tauplus::solver
