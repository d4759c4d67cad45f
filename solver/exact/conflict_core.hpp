#pragma once

#include <cstddef>

#include "solver/deadline.hpp"
#include "solver/modes/project.hpp"

namespace tauplus::solver {

/// For an instance that is proved to have no schedule: lags, resources, budgets and activities
/// that are proved to have none by themselves, given the horizon, release dates and deadlines.
/// The set shrinks until the effort or the time runs out.
/// With `budgets_alone`, the budgets must be proved to admit no modes, and times play no part.
/// The result has no sentences yet.
Explanation find_conflict_core(const Project& project, std::size_t memory_limit,
                               const Deadline& deadline, bool budgets_alone);

}  // namespace tauplus::solver
