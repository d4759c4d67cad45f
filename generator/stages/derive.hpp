#pragma once

#include <cstdint>

#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"
#include "model/schedule.hpp"
#include "model/support/parallel.hpp"

namespace tauplus::generator {

struct Derived {
  /// With no name or meta.
  InstanceData data;
  /// What the guarantee promises: a witness, an optimum or a proof.
  Solution known;
};

/// Varies the base and adds lags, drawing again until the guarantee holds. After a fixed number of
/// draws it throws Error with the setting at fault. It also throws if stopped between two draws.
Derived derive(const Base& base, const Recipe& recipe, std::uint64_t seed,
               const StopRequested& stop);

}  // namespace tauplus::generator
