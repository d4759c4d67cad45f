#pragma once

#include <cstdint>

#include "generator/networks/network.hpp"
#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"
#include "generator/stages/planting.hpp"
#include "model/support/parallel.hpp"

namespace tauplus::generator {

/// Varies the base and adds lags, drawing again until the guarantee holds. After a fixed number of
/// draws it throws Error with the setting at fault. It also throws if stopped between two draws.
Derived derive(const Base& base, const Recipe& recipe, std::uint64_t seed,
               const StopRequested& stop);

/// The same for a base that is made on `network`. One with modes or cycle structures may have no
/// schedule, and under a guarantee another is then made on the same network. For a hidden
/// optimum, a network that cannot be packed tightly gives way to another.
Derived derive_from_scratch(const Network& network, const Recipe& recipe, std::uint64_t seed,
                            const StopRequested& stop);

}  // namespace tauplus::generator
