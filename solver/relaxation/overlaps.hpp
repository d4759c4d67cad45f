#pragma once

#include <cstddef>
#include <vector>

#include "model/instance.hpp"
#include "model/lag_network.hpp"
#include "solver/bounds/distances.hpp"
#include "solver/relaxation/bit_matrix.hpp"
#include "solver/relaxation/weights.hpp"

namespace tauplus::solver {

std::vector<Time> durations_of(const Instance& instance);

/// Each activity's least request against the largest capacity, for the resources that can still
/// run short that way, the busiest first. This holds in every period, however the profiles vary.
std::vector<Weights> steady_resources(const Instance& instance);

/// Row i has the activities that a path of lags keeps from starting before i has finished. It is
/// complete for plain precedences, and otherwise may miss some.
BitMatrix followers(const Instance& instance, const LagNetwork& network);

/// The pairs that neither the lags nor one of `resources` keep from running in the same period.
/// `distances`, if not null, rule out more pairs under general lags.
BitMatrix overlapping_pairs(const Instance& instance, const LagNetwork& network,
                            const std::vector<Weights>& resources, const Distances* distances);

}  // namespace tauplus::solver
