#pragma once

#include <span>

#include "solver/relaxation/bit_matrix.hpp"
#include "solver/relaxation/weights.hpp"

namespace tauplus::solver {

/// The resource with its requests rounded by whichever dual feasible function gives the most work
/// (Fekete and Schepers; Carlier and Néron). For instance, requests above a third of the capacity
/// count as a half, since no three of them run together.
Weights rounded_requests(const Weights& resource, std::span<const Time> lengths);

/// Weight 1 of 1 for a long set of activities of which no two overlap, found greedily.
Weights long_clique(const BitMatrix& overlapping, std::span<const Time> lengths);

}  // namespace tauplus::solver
