#pragma once

#include <cstddef>
#include <cstdint>

// The numbers of this folder that trade time against the strength of a bound. A unit of effort
// takes about a nanosecond.

namespace tauplus::solver::tuning {

/// The requests are held as a full table of activities by resources.
inline constexpr std::size_t most_steady_requests = 4'000'000;

/// Finer roundings of the requests, and further cut-offs, gain next to nothing.
inline constexpr std::int64_t most_rounding_parts = 5;
inline constexpr std::int64_t rounding_cut_offs = 8;

/// Sets are priced at this mix of the best weights so far and the LP's, which swing widely
/// (Wentges). It falls by steps once that finds nothing.
inline constexpr int smoothing_percent = 60;
inline constexpr int smoothing_step = 30;
/// Early rounds need good sets, not the best, so each activity's search is cut short.
inline constexpr std::int64_t first_sets_per_activity = 500;
inline constexpr std::int64_t sets_growth = 4;
/// One part in so many is kept for proving weights whose search was cut short.
inline constexpr std::int64_t parts_per_reserve = 4;
/// Fresh sets help more than the last pivots on old ones, and old sets slow each pivot.
inline constexpr std::size_t rows_per_pivot = 2;
inline constexpr std::size_t fewest_pivots = 64;
inline constexpr std::size_t sets_kept_per_row = 3;

/// lower_bound() is asked of whole families. This much for each pair of activities solves the LP
/// where cliques are long, at a few times the cost of the other bounds.
inline constexpr std::int64_t quick_effort_per_pair = 60;
inline constexpr std::int64_t most_quick_effort = 10'000'000;

/// The LP's share of a search's time grows with the gap that it might close.
inline constexpr double relaxation_share_per_gap = 4;
inline constexpr double least_relaxation_share = 0.03;
inline constexpr double most_relaxation_share = 0.07;
inline constexpr double relaxation_effort_per_second = 8e8;
/// What the search spends on placing an activity, and on a conflict.
inline constexpr double effort_per_placement = 20;
inline constexpr double effort_per_conflict = 50'000;
/// With a few seconds, 300 activities are solved if they ever will be.
inline constexpr double most_relaxation_effort = 4e9;

}  // namespace tauplus::solver::tuning
