#pragma once

#include <cstddef>
#include <vector>

#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"
#include "model/schedule.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// A minimum lag drawn for one of the base's lags.
struct AfterLag {
  std::size_t lag = 0;
  Time length = 0;
};

std::vector<AfterLag> draw_after_lags(const Base& base, const LagRecipe& recipe, Random random);

/// Raises the lag's minimum to `length`, and its maximum too if need be.
void raise_after(Lag& lag, Time length);

Time gap_of(const InstanceData& data, const Starts& starts, std::size_t from, std::size_t to);

/// Adds maximum lags, direct and indirect, that `witness` meets. With no witness any arc may get
/// one. The base's lags keep their positions.
void add_within_lags(InstanceData& data, const Base& base, const LagRecipe& recipe,
                     const Starts* witness, Random random);

/// By their ends, so that their order tells nothing of how they were drawn.
void sort_lags(std::vector<Lag>& lags);

}  // namespace tauplus::generator
