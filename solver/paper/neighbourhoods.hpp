#pragma once

#include <array>
#include <cstddef>
#include <functional>

#include "solver/paper/spmt.hpp"

namespace tauplus::solver {

/// What the tabu list remembers of a move.
using MoveAttribute = std::array<std::size_t, 3>;
/// Returns false to end the scan.
using VisitNeighbour = std::function<bool(const Sequence&, const MoveAttribute&)>;

/// Visits the neighbours of a sequence in ascending order of the positions that define them. The
/// source and the sink stay in place. Unless `all`, neighbours that list an activity before one of
/// its predecessors are skipped.
void scan_neighbours(const Spmt& spmt, const Sequence& sequence, Neighbourhood neighbourhood,
                     bool all, const VisitNeighbour& visit);

}  // namespace tauplus::solver
