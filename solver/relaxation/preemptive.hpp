#pragma once

#include <span>

#include "solver/deadline.hpp"
#include "solver/relaxation/heavy_sets.hpp"
#include "solver/relaxation/weights.hpp"

namespace tauplus::solver {

/// The dense inverse and the 32-bit weights allow no more.
inline constexpr std::size_t most_preemptive_activities = 1000;

/// The best weights that the effort finds for the relaxation of Mingozzi, Maniezzo, Ricciardelli
/// and Bianco: activities may be interrupted, and lags only say which cannot run together. It is
/// solved by column generation, from the valid weights `best`, which it returns if it finds no
/// better. It gives up as soon as it sees that it cannot prove more than `known` periods.
Weights preemptive_weights(HeavySets& sets, std::span<const Time> lengths, Weights best, Time known,
                           Effort& effort, const Deadline& deadline = {});

}  // namespace tauplus::solver
