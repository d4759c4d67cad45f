#pragma once

#include <optional>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

struct PlacementStyle {
  /// Prefer activities with much to follow them, which gives shorter schedules.
  bool urgent_first = false;
  /// Each activity that takes time first waits up to this long.
  Time longest_delay = 0;
  /// For the search in each cycle structure that first fits do not settle.
  std::size_t search_effort = 0;
  /// If given, one for each activity: the highest goes first.
  std::vector<double> priorities = {};
  /// Places a cycle structure that resists as if the lags that close its cycles were not there.
  bool break_cycles = false;
};

/// A random schedule: each activity at its first fit, in a random order that follows the lags.
/// It may pass the horizon. None if an activity fits nowhere or a cycle structure resists. The
/// generator has this placement of its own so that families do not change when the solver does.
std::optional<Starts> place_randomly(const Instance& instance, const PlacementStyle& style,
                                     Random random);

}  // namespace tauplus::generator
