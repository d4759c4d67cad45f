#pragma once

#include <cstdint>

#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"
#include "model/schedule.hpp"

namespace tauplus::generator {

struct Derived {
  /// With no name or meta.
  InstanceData data;
  /// What the guarantee promises: a witness, an optimum or a proof.
  Solution known;
};

/// Varies the base and adds lags, drawing again until the guarantee holds. After a fixed number of
/// draws it throws Error with the setting at fault.
Derived derive(const Base& base, const Recipe& recipe, std::uint64_t seed);

}  // namespace tauplus::generator
