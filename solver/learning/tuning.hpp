#pragma once

#include <cstddef>
#include <cstdint>

// The numbers of this folder that trade time against the strength of the search.

namespace tauplus::solver::tuning {

/// Activities times periods. Larger instances have too many choices for the search to get anywhere.
inline constexpr std::size_t most_learning_cells = 500'000;
/// For the tables of both searches of an engine, with room for what they learn.
inline constexpr std::size_t bytes_per_cell = 400;

/// The two searches take turns of some hundredths of a second. Probes get one part in so many,
/// since a shorter schedule is worth more than a higher bound.
inline constexpr std::uint64_t conflicts_per_turn = 500;
inline constexpr std::uint64_t parts_per_probe = 6;
/// Setting up a probe takes about as long as so many conflicts.
inline constexpr std::uint64_t conflicts_to_prepare = 30;

/// Times Luby's sequence. Frequent restarts lead back to the guiding schedule.
inline constexpr std::uint64_t conflicts_per_restart = 25;
/// What remains of a split's score after each conflict, as in most SAT solvers.
inline constexpr float score_fading = 0.95F;
/// Following more reasons than this seldom takes another bound out of a clause.
inline constexpr int implication_depth = 4;

/// Clauses cost time whenever they are read, so their limit grows slowly each time it is reached.
inline constexpr std::size_t first_clause_limit = 4000;
inline constexpr std::size_t clause_limit_step = 300;
inline constexpr std::size_t last_clause_limit = 50'000;
/// Clauses over so few levels apply often, and are kept before all others.
inline constexpr std::int32_t levels_to_keep = 4;

}  // namespace tauplus::solver::tuning
