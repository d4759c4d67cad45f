#pragma once

#include "solver/modes/project.hpp"

namespace tauplus::solver {

/// The sum over the activities of the longer of its duration and its longest distance to another's
/// start: the time that the project takes with one thing happening at a time, in any modes.
Time serial_length(const Project& project);

/// If the instance has a schedule, an optimal one ends by this time; at most the horizon.
///
/// After the last change of capacity and the last release date, take a period in which nothing runs
/// and no lag is waiting. All that starts later can move one period earlier and stay valid. So at
/// most serial_length periods follow that change. This also holds with any lags or resources left
/// out.
Time sufficient_horizon(const Project& project);

/// Whether a schedule stays valid, the horizon aside, when all of it is moved later.
bool is_shiftable(const Instance& instance);
bool has_deadlines(const Instance& instance);
bool capacities_vary(const Instance& instance);
bool requests_vary(const Instance& instance);

}  // namespace tauplus::solver
