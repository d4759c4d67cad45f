#pragma once

#include "model/instance.hpp"

namespace tauplus::solver {

/// The sum over the activities of the longer of its duration and its longest distance to another's
/// start: the time that the project takes with one thing happening at a time.
Time serial_length(const Instance& instance);

/// If the instance has a schedule, an optimal one ends by this time; at most the horizon.
///
/// After the last change of capacity, take a period in which nothing runs and no lag is waiting.
/// All that starts later can move one period earlier and stay valid. So at most serial_length
/// periods follow that change. This also holds with any lags or resources left out.
Time sufficient_horizon(const Instance& instance);

bool capacities_vary(const Instance& instance);
bool requests_vary(const Instance& instance);

}  // namespace tauplus::solver
