#pragma once

#include <cstddef>
#include <vector>

#include "formats/text/source.hpp"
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

/// If a witness has been found already, the arcs that it leaves room in come first.
std::vector<AfterLag> draw_after_lags(const Base& base, const LagRecipe& recipe,
                                      const Starts* witness, Random random);

/// Sets the drawn lags as far as the witness meets them.
void fit_after_lags(InstanceData& data, const std::vector<AfterLag>& drawn, const LagRecipe& recipe,
                    const Starts& witness, Warnings& warnings);

/// Raises the lag's minimum to `length`, and its maximum too if need be.
void raise_after(Lag& lag, Time length);

/// Between the two ends that the lag's type names.
Time gap_of(const InstanceData& data, const Starts& starts, const Lag& lag);

/// Relaxes each lag that the witness breaks, just enough.
void loosen_lags(Draft& draft, const Starts& witness, Warnings& warnings);

/// Adds maximum lags, direct and indirect, that `witness` meets. With no witness any arc may get
/// one. The base's lags keep their positions.
void add_within_lags(InstanceData& data, const Base& base, const LagRecipe& recipe,
                     const Starts* witness, Random random, Warnings& warnings);

/// By their ends, so that their order tells nothing of how they were drawn.
void sort_lags(std::vector<Lag>& lags);

}  // namespace tauplus::generator
