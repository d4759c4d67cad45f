#pragma once

#include <cstddef>

#include "model/schedule.hpp"
#include "solver/deadline.hpp"

namespace tauplus::solver {

/// The simplest reason why the instance, which must be proved infeasible, has no schedule.
Explanation explain(const Instance& instance, std::size_t memory_limit, const Deadline& deadline);

}  // namespace tauplus::solver
