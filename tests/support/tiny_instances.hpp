#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "model/multi_mode.hpp"
#include "model/schedule.hpp"

namespace tauplus::testing {

struct RandomShape {
  std::size_t activities = 4;
  Time longest = 3;
  /// Profiles that vary, with some capacities of zero.
  bool varying = true;
  bool within = true;
  /// Negative `after` and cycles of lags.
  bool general_lags = true;
};

/// A seeded instance with ids from 1. It may have zero durations, no horizon and no schedule.
Instance random_instance(std::uint64_t seed, const RandomShape& shape = {});

/// An optimal schedule found by trying every start of every activity; none if there is none.
/// It shares nothing with the solver or the validator, and suits about five activities.
std::optional<Starts> brute_force(const Instance& instance);

/// A seeded instance that mixes every feature: up to three modes with request profiles, budgets,
/// release dates, deadlines, all lag types, and lags that hold in some modes only. One in five has
/// a single mode for each activity.
MultiModeInstance random_general_instance(std::uint64_t seed, const RandomShape& shape = {});

/// The least makespan, by brute_force on every choice of modes; none if there is no schedule.
std::optional<Time> brute_force_optimum(const MultiModeInstance& instance);

/// Capacity 2, 2, 4, ... and two activities that request (1, 2): earliest starts give 4, not 3.
Instance delay_example();

}  // namespace tauplus::testing
