#pragma once

#include <memory>

#include "solver/engine.hpp"

namespace tauplus::solver {

/// Branch and bound for small instances of the classical RCPSP, forward and backward in turns,
/// since either direction may be many times the faster. Its steps count as conflicts.
/// Null where its rules are not sound, or the instance is too large for them to finish.
std::unique_ptr<Engine> make_branching_engine(const Context& context);

}  // namespace tauplus::solver
