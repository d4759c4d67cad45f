#pragma once

#include <functional>

#include "solver/solve.hpp"

namespace tauplus::solver {

/// Not every bound comes from the SAT solver, and some are beyond it. After a certificate for `end`
/// has failed, this bisects for the highest end below it at which `certify` does not throw Error,
/// or 0. Each trial gets a part of the options' limits, and all together no more time than they
/// give.
Time provable_bound(Time end, const SolveOptions& options,
                    const std::function<void(Time, const SolveOptions&)>& certify);

}  // namespace tauplus::solver
