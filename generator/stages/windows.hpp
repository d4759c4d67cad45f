#pragma once

#include "formats/text/source.hpp"
#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// Gives real activities a release date after their earliest start. If a witness has been found
/// already, only those that start late enough in it get one.
void add_releases(Draft& draft, const Base& base, const WindowRecipe& recipe, const Starts* witness,
                  Random random, Warnings& warnings);

/// Gives real activities a deadline that `schedule` meets.
void add_deadlines(InstanceData& data, const Base& base, const WindowRecipe& recipe,
                   const Starts& schedule, Random random);

}  // namespace tauplus::generator
