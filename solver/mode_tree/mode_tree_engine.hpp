#pragma once

#include <memory>

#include "solver/engine.hpp"

namespace tauplus::solver {

/// Branch and bound for small instances of the classical multi-mode RCPSP; null for any other.
/// Where few activities run at a time it is far quicker than the SAT solver, which cannot count
/// work. Its steps are worth a conflict each.
std::unique_ptr<Engine> make_mode_tree_engine(const Context& context);

}  // namespace tauplus::solver
