#pragma once

#include <cstddef>
#include <cstdint>

// The numbers that trade time against quality in a repair. None affects whether a result is right.

namespace tauplus::solver::tuning {

/// Reinsertion is cheap and random, so it is tried many times, in at most this share of the time.
inline constexpr int reinsertions = 200;
inline constexpr double reinsertion_share = 0.15;
/// There is nearly always room later, and often none earlier.
inline constexpr double push_later_chance = 0.7;
/// Activities that are still pushing each other out after this many insertions go round in a cycle.
inline constexpr std::size_t insertions_each = 10;
/// The first neighbourhood holds a moved activity and about those that it could clash with.
inline constexpr std::size_t first_neighbourhood = 12;
/// Conflicts for a neighbourhood in the first round, which settle most. Later rounds get more.
inline constexpr std::uint64_t conflicts_per_neighbourhood = 1000;
inline constexpr std::uint64_t conflict_growth = 4;
/// Only the search over all activities can prove anything, so it gets more.
inline constexpr std::uint64_t whole_search_factor = 20;
/// The counter of periods moved grows with the square of its range, so it starts small.
inline constexpr std::int64_t first_shift_range = 8;
/// The encoding visits each period.
inline constexpr std::int64_t most_periods_to_repair_exactly = 1 << 20;

}  // namespace tauplus::solver::tuning
