#pragma once

#include "generator/family.hpp"
#include "generator/settings/recipe.hpp"

namespace tauplus::generator {

/// Throws Error unless the validator accepts the schedule.
void require_valid(const Instance& instance, const Starts& starts);

/// Adds what the solver knows to the member's solution: its lower bound and, if `recipe` asks for
/// it, the result of a budgeted search. Throws Error if that contradicts the guarantee.
void add_bounds(FamilyMember& member, const SolveRecipe& recipe, const StopRequested& stop);

}  // namespace tauplus::generator
