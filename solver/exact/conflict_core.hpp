#pragma once

#include <cstddef>

#include "model/schedule.hpp"
#include "solver/deadline.hpp"

namespace tauplus::solver {

/// For an instance that is proved to have no schedule: lags, resources and activities that are
/// proved to have none by themselves. The set shrinks until the effort or the time runs out.
/// The result has no sentences yet.
Explanation find_conflict_core(const Instance& instance, std::size_t memory_limit,
                               const Deadline& deadline);

}  // namespace tauplus::solver
