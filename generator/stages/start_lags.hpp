#pragma once

#include <vector>

#include "generator/networks/network.hpp"
#include "model/instance.hpp"

namespace tauplus::generator {

/// ProGen/max's lags on `network`, whose activity j is number j + 1, between a source and a sink.
/// `durations` has the shortest and the longest of each real activity. The lags never contradict
/// each other, but the resources may leave no schedule that meets them.
std::vector<Lag> draw_start_lags(const Network& network, const std::vector<Range<Time>>& durations,
                                 const StartLagRecipe& recipe, Random random, Warnings& warnings);

}  // namespace tauplus::generator
