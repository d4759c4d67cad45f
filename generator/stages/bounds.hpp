#pragma once

#include "generator/family.hpp"
#include "generator/settings/recipe.hpp"

namespace tauplus::generator {

/// Throws Error unless the validator accepts the schedule.
void require_valid(const Instance& instance, const Starts& starts);

/// Validates the member's witness, and adds what the solver knows to its solution: its lower bound
/// and, if `recipe` asks for it, the result of a budgeted search. Throws Error if either
/// contradicts the guarantee. If the member has modes, its `instance` gets those of the solution.
void check_and_add_bounds(FamilyMember& member, const SolveRecipe& recipe,
                          const StopRequested& stop);

}  // namespace tauplus::generator
