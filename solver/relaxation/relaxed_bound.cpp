#include "solver/relaxation/relaxed_bound.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "solver/relaxation/overlaps.hpp"
#include "solver/relaxation/preemptive.hpp"
#include "solver/relaxation/quick_weights.hpp"
#include "solver/relaxation/tuning.hpp"

namespace tauplus::solver {
namespace {

/// The time that must pass before each activity starts, and after it finishes.
struct Margins {
  std::span<const Time> before, after;
};

/// For each margin `before`, the activities that have at least as much: that margin, their work,
/// and the least of their margins `after`.
Time work_between(const Weights& weights, std::span<const Time> durations, Margins margins) {
  std::vector<std::pair<Time, std::size_t>> order;
  order.reserve(durations.size());
  for (std::size_t j = 0; j < durations.size(); ++j) {
    if (weights.of[j] > 0) order.emplace_back(-margins.before[j], j);
  }
  std::sort(order.begin(), order.end());
  Time bound = 0;
  Time after = INT64_MAX;
  Work work = 0;
  for (const auto& [key, j] : order) {
    work += Work{weights.of[j]} * durations[j];
    after = std::min(after, margins.after[j]);
    bound = std::max(bound, margins.before[j] + weights.periods(work) + after);
  }
  return bound;
}

Effort quick_effort(const Instance& instance) {
  const auto size = static_cast<Effort>(instance.size());
  return std::min(tuning::quick_effort_per_pair * size * size, tuning::most_quick_effort);
}

}  // namespace

Time relaxed_bound(const Instance& instance, const LagNetwork& network, const Starts& earliest,
                   Time known, const RelaxationLimits& limits) {
  if (instance.size() * instance.resources().size() > tuning::most_steady_requests) return known;
  const std::vector<Weights> resources = steady_resources(instance);
  if (resources.empty()) return known;
  const std::vector<Time> durations = durations_of(instance);
  std::vector<Time> after = network.tails();
  for (std::size_t j = 0; j < after.size(); ++j) after[j] -= durations[j];
  Time bound = known;
  Weights best = resources[0];
  const auto consider = [&](Weights weights) {
    bound = std::max({bound, work_between(weights, durations, {earliest, after}),
                      work_between(weights, durations, {after, earliest})});
    if (weights.load(durations) > best.load(durations)) best = std::move(weights);
  };

  for (const Weights& resource : resources) {
    // Rounding at most doubles the work.
    if (2 * resource.periods(durations) <= known) break;
    consider(rounded_requests(resource, durations));
  }
  if (instance.size() > most_preemptive_activities || limits.deadline.passed()) return bound;

  BitMatrix overlapping = overlapping_pairs(instance, network, resources, limits.distances);
  Weights clique = long_clique(overlapping, durations);
  const bool dense = clique.periods(durations) > known;
  if (dense || limits.effort) consider(std::move(clique));
  Effort effort = limits.effort.value_or(dense ? quick_effort(instance) : 0);
  if (effort == 0) return bound;

  HeavySets sets(std::move(overlapping), resources);
  consider(preemptive_weights(sets, durations, best, bound, effort, limits.deadline));
  return bound;
}

}  // namespace tauplus::solver
