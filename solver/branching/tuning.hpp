#pragma once

#include <cstddef>
#include <cstdint>

// The numbers of this folder that trade one kind of effort against another.

namespace tauplus::solver::tuning {

/// Past this size the tree is too large, unless few activities run at a time.
inline constexpr std::size_t most_tasks_if_parallel = 40;
inline constexpr std::int64_t most_mean_parallelism = 2;

/// So many nodes take about as long as a conflict of the SAT solver, and are charged as one.
inline constexpr std::uint64_t nodes_per_conflict = 200;
/// The two directions take turns of a millisecond or so, in conflicts.
inline constexpr std::uint64_t conflicts_per_direction = 16;
/// Where periods are short, trials one period apart would each cost nearly as much as the last.
inline constexpr std::int64_t trials_per_gap = 6;
/// The direction that lost the trial before seldom wins the last, so it gets one turn in so many.
inline constexpr std::size_t turns_per_slower_direction = 8;
/// The engines take turns that double. On the instances that both apply to and that the SAT solver
/// does not settle at once, branching is nearly always the faster.
inline constexpr std::uint64_t first_turn = 1000;
inline constexpr std::uint64_t longest_turn = 1'000'000;
inline constexpr std::uint64_t branching_per_turn = 6;
inline constexpr std::uint64_t schedules_per_turn = 25;
/// Of the time that is left, so that a short limit does not shut out the other two.
inline constexpr double branching_share = 0.8;

/// Half of the effort goes to solving relaxations; a quarter or less made the search slower.
inline constexpr std::int64_t effort_per_node = 100;
inline constexpr std::int64_t effort_per_relaxation = 5'000'000;
/// Redundant resources checked at each node.
inline constexpr std::size_t pool_size = 32;

/// Each direction's cutsets take one part in so many of the memory limit.
inline constexpr std::size_t memory_parts = 8;
/// With next to no cutsets, the search repeats itself without end.
inline constexpr std::size_t least_memory_mb = 8;

}  // namespace tauplus::solver::tuning
