#pragma once

#include <optional>

#include "generator/stages/placement.hpp"

namespace tauplus::generator {

/// Priorities for a placement: each activity is due at a random time between its earliest start and
/// the latest that lets the project end by `end` and meet its deadlines. `spread`, from 0 to 1, is
/// how far from the latest that time may lie. The lags must not contradict each other.
std::vector<double> draw_priorities(const Instance& instance, Time end, double spread,
                                    Random& random);

/// Adds a resource that lets one activity run at a time.
void make_serial(InstanceData& data);

/// A random placement that also meets the deadlines, though it may pass the horizon.
std::optional<Starts> draw_schedule(const Instance& instance, PlacementStyle style, Random random);

/// A schedule by one search over the whole project, which placing one cycle structure after another
/// can miss under a horizon or deadlines.
std::optional<Starts> search_project(const Instance& instance, std::size_t effort, Random random);

}  // namespace tauplus::generator
