#include "solver/search/problem.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "solver/bounds/time_frame.hpp"
#include "solver/modes/single_mode_relaxation.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

/// A change of capacity in the far future must not make the tables that long.
Period searched_horizon(const Project& project, const RootBounds& bounds, Time warm_end) {
  const Time ample = 2 * bounds.makespan + 8 * serial_length(project) + 100'000;
  const Time wanted = std::max(sufficient_horizon(project), warm_end);
  return static_cast<Period>(
      std::min({wanted, project.relaxation().horizon().value_or(wanted), ample, max_periods}));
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

/// Whether, before `end`, some capacity falls below the mean of its requests more than once.
bool has_gaps(const Instance& instance, Time end) {
  std::vector<double> sums(instance.resources().size());
  std::vector<double> counts(sums.size());
  for (const Activity& activity : instance.activities()) {
    for (const Request& request : activity.requests) {
      sums[request.resource] += static_cast<double>(request.amount.max());
      ++counts[request.resource];
    }
  }
  for (std::size_t r = 0; r < sums.size(); ++r) {
    int gaps = 0;
    instance.resources()[r].capacity.for_each_run(end, [&](Time, Time, Amount value) {
      gaps += static_cast<double>(value) * counts[r] < sums[r] ? 1 : 0;
    });
    if (gaps > 1) return true;
  }
  return false;
}

/// The latest starts that the deadlines and `horizon` leave through the lags.
std::vector<Period> latest_starts(const Instance& instance, const LagNetwork& network,
                                  Time horizon) {
  std::vector<Time> latest;
  for (const Activity& activity : instance.activities()) {
    latest.push_back(std::min(horizon, activity.deadline.value_or(horizon)) - activity.duration);
  }
  bool changed = true;
  for (auto rounds = tuning::rounds_to_fit; std::exchange(changed, false) && rounds > 0; --rounds) {
    for (std::size_t left = instance.size(); left > 0; --left) {
      for (const LagNetwork::Arc& arc : network.arcs_to(network.order()[left - 1])) {
        changed |= latest[arc.from] > latest[arc.to] - arc.length;
        latest[arc.from] = std::min(latest[arc.from], latest[arc.to] - arc.length);
      }
    }
  }
  std::vector<Period> periods(latest.size());
  std::transform(latest.begin(), latest.end(), periods.begin(),
                 [](Time start) { return static_cast<Period>(std::max<Time>(start, 0)); });
  return periods;
}

}  // namespace

Problem::Problem(const Project& project, const LagNetwork& network, const Distances* distances,
                 const RootBounds& bounds, std::size_t memory_limit, Time warm_end)
    : project_(project),
      horizon_(searched_horizon(project, bounds, warm_end)),
      forward_(make_side(instance(), network, distances, bounds, Direction::forward, memory_limit)),
      backward_(make_backward_side(network, distances, bounds, memory_limit)),
      modes_(project),
      shiftable_(solver::is_shiftable(instance())),
      has_deadlines_(solver::has_deadlines(instance())),
      needs_delays_(requests_vary(project.alternatives()) || needs_repair()),
      structures_(project.size()) {
  std::vector<double> typical;
  for (const Resource& resource : instance().resources()) {
    const Time span = std::max<Time>(bounds.makespan, 1);
    const Work mean = resource.capacity.sum(span) / span;
    typical.push_back(std::max(1.0, static_cast<double>(mean)));
  }
  for (std::size_t j = 0; j < project.size(); ++j) {
    durations_.push_back(static_cast<Period>(project.shortest(j)));
    structure_of_.push_back(network.component(j));
    structures_[network.component(j)].push_back(static_cast<Index>(j));
    // An activity earns its least work, so that a wasteful mode does not look like progress.
    double least = std::numeric_limits<double>::infinity();
    for (const Activity& mode : project.modes(j)) {
      double load = 0;
      for (const Request& request : mode.requests) {
        load += static_cast<double>(request.amount.sum(mode.duration)) / typical[request.resource];
      }
      least = std::min(least, load);
      const auto duration = static_cast<Period>(mode.duration);
      forward_.mode_tails.push_back(std::max(forward_.tails[j], duration + backward_.heads[j]));
      backward_.mode_tails.push_back(duration + forward_.heads[j]);
    }
    loads_.push_back(static_cast<float>(least));
    forward_.margins.push_back(0);
    backward_.margins.push_back(static_cast<Period>(instance().activity(j).release));
  }
  latest_starts_ = solver::latest_starts(instance(), network, horizon_);
  has_gaps_ = !needs_repair() && solver::has_gaps(instance(), bounds.makespan);
  mean_duration_ = std::accumulate(durations_.begin(), durations_.end(), 0.0) / size();
}

Problem::Side Problem::make_side(const Instance& relaxed, const LagNetwork& network,
                                 const Distances* distances, const RootBounds& bounds,
                                 Direction direction, std::size_t memory_limit) const {
  // A bound past the longest table is passed on as it is, so that the refusal names it.
  const Time periods =
      std::max(bounds.makespan, std::min(horizon_ + 2 * serial_length(project_), max_periods));
  const std::vector<Time> to_end = network.tails();
  std::vector<Period> heads;
  std::vector<Period> tails;
  for (std::size_t j = 0; j < relaxed.size(); ++j) {
    const Time duration = relaxed.activity(j).duration;
    const bool forward = direction == Direction::forward;
    const Time head = forward ? bounds.earliest[j] : to_end[j] - duration;
    heads.push_back(static_cast<Period>(std::min(head, periods)));
    tails.push_back(static_cast<Period>(forward ? to_end[j] : bounds.earliest[j] + duration));
  }
  return {PackedRequests(project_.alternatives(), direction, periods, memory_limit),
          DispatchNetwork(project_, relaxed, network, distances, direction,
                          static_cast<Period>(periods)),
          std::move(heads), std::move(tails)};
}

// In mirrored time the finishes are starts, so with modes it takes the relaxation that keeps them.
Problem::Side Problem::make_backward_side(const LagNetwork& network, const Distances* distances,
                                          const RootBounds& bounds,
                                          std::size_t memory_limit) const {
  if (project_.is_plain()) {
    return make_side(instance(), network, distances, bounds, Direction::backward, memory_limit);
  }
  const Instance relaxed = relax(project_, Anchor::finishes).instance;
  const LagNetwork by_finishes(relaxed);
  const auto own = distances != nullptr ? Distances::of_lags(by_finishes) : std::nullopt;
  return make_side(relaxed, by_finishes, own ? &*own : nullptr, bounds, Direction::backward,
                   memory_limit);
}

std::vector<Profile> Problem::capacities(Direction direction, Period end) const {
  std::vector<Profile> profiles;
  for (const Resource& resource : instance().resources()) {
    profiles.push_back(extended(resource.capacity, direction, end));
  }
  return profiles;
}

}  // namespace tauplus::solver
