#include "solver/search/problem.hpp"

#include <algorithm>
#include <utility>

#include "solver/bounds/time_frame.hpp"

namespace tauplus::solver {
namespace {

/// A change of capacity in the far future must not make the tables that long.
Period searched_horizon(const Instance& instance, const RootBounds& bounds) {
  const Time ample = 2 * bounds.makespan + 8 * serial_length(instance) + 100'000;
  return static_cast<Period>(std::min({sufficient_horizon(instance), ample, max_periods}));
}

Profile extended(const Profile& capacity, Direction direction, Time end) {
  std::vector<Profile::Step> steps;
  capacity.for_each_run(end, [&](Time from, Time to, Amount value) {
    steps.push_back({direction == Direction::forward ? from : end - to, value});
  });
  if (direction == Direction::backward) std::reverse(steps.begin(), steps.end());
  steps.push_back({end, capacity.max()});
  return Profile::from_steps(std::move(steps));
}

}  // namespace

Problem::Problem(const Instance& instance, const LagNetwork& network, const Distances* distances,
                 const RootBounds& bounds, std::size_t memory_limit)
    : instance_(instance),
      horizon_(searched_horizon(instance, bounds)),
      forward_(make_side(network, distances, bounds, Direction::forward, memory_limit)),
      backward_(make_side(network, distances, bounds, Direction::backward, memory_limit)),
      shiftable_(!capacities_vary(instance)),
      needs_delays_(requests_vary(instance) || needs_repair()),
      structures_(instance.size()) {
  std::vector<double> typical;
  for (const Resource& resource : instance.resources()) {
    const Time span = std::max<Time>(bounds.makespan, 1);
    const Work mean = resource.capacity.sum(span) / span;
    typical.push_back(std::max(1.0, static_cast<double>(mean)));
  }
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Activity& activity = instance.activity(j);
    durations_.push_back(static_cast<Period>(activity.duration));
    double load = 0;
    for (const Request& request : activity.requests) {
      load +=
          static_cast<double>(request.amount.sum(activity.duration)) / typical[request.resource];
    }
    loads_.push_back(static_cast<float>(load));
    structure_of_.push_back(network.component(j));
    structures_[network.component(j)].push_back(static_cast<Index>(j));
  }
}

Problem::Side Problem::make_side(const LagNetwork& network, const Distances* distances,
                                 const RootBounds& bounds, Direction direction,
                                 std::size_t memory_limit) const {
  // A bound past the longest table is passed on as it is, so that the refusal names it.
  const Time periods =
      std::max(bounds.makespan, std::min(horizon_ + 2 * serial_length(instance_), max_periods));
  const std::vector<Time> to_end = network.tails();
  std::vector<Period> heads;
  std::vector<Period> tails;
  for (std::size_t j = 0; j < instance_.size(); ++j) {
    const Time duration = instance_.activity(j).duration;
    const bool forward = direction == Direction::forward;
    heads.push_back(static_cast<Period>(forward ? bounds.earliest[j] : to_end[j] - duration));
    tails.push_back(static_cast<Period>(forward ? to_end[j] : bounds.earliest[j] + duration));
  }
  return {PackedRequests(instance_, direction, periods, memory_limit),
          DispatchNetwork(instance_, network, distances, direction, static_cast<Period>(periods)),
          std::move(heads), std::move(tails)};
}

std::vector<Profile> Problem::capacities(Direction direction, Period end) const {
  std::vector<Profile> profiles;
  for (const Resource& resource : instance_.resources()) {
    profiles.push_back(extended(resource.capacity, direction, end));
  }
  return profiles;
}

}  // namespace tauplus::solver
