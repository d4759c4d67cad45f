#include "generator/guarantees/packing.hpp"

#include <algorithm>
#include <utility>

#include "generator/guarantees/request_fit.hpp"
#include "generator/stages/seeds.hpp"
#include "generator/stages/witness.hpp"
#include "model/lag_network.hpp"
#include "model/resource_use.hpp"

namespace tauplus::generator {
namespace {

/// By default each period leaves this share of a mean request unused. With more to spare, a
/// heuristic packs as well as the witness; with less, what fits exactly shows what runs together.
constexpr double spare_request = 0.25;
/// Schedules drawn in search of the right overload, and the largest overload.
constexpr int overload_rounds = 6;
constexpr double most_overload = 0.4;
/// The climb to an even schedule takes at most this many steps, and places this many activities
/// and lags in all.
constexpr std::size_t most_climbing_steps = 600;
constexpr std::size_t climbing_effort = 400'000;
/// No resource's work grows by more than this, so that a loose base stays one.
constexpr double most_growth = 1.25;

/// The requests for one resource, in all.
struct Usage {
  double work = 0;
  double periods = 0;
};

std::vector<Usage> usage_by_resource(const InstanceData& data) {
  std::vector<Usage> usage(data.resources.size());
  for (const Activity& activity : data.activities) {
    for (const Request& request : activity.requests) {
      usage[request.resource].work += static_cast<double>(request.amount.sum(activity.duration));
      usage[request.resource].periods += static_cast<double>(activity.duration);
    }
  }
  return usage;
}

double offer_before(const Resource& resource, Time end) {
  return static_cast<double>(std::max<Work>(1, resource.capacity.sum(end)));
}

/// The mean of measure(r) over the resources in use.
template <typename Measure>
double mean_over(const std::vector<Usage>& usage, Measure measure) {
  double sum = 0;
  double used = 0;
  for (std::size_t r = 0; r < usage.size(); ++r) {
    if (usage[r].work == 0) continue;
    sum += measure(r);
    ++used;
  }
  return used == 0 ? 0 : sum / used;
}

Instance with_overload(InstanceData data, double overload) {
  for (Resource& resource : data.resources) {
    std::vector<Profile::Step> steps(resource.capacity.steps().begin(),
                                     resource.capacity.steps().end());
    for (Profile::Step& step : steps) {
      step.value = std::min(max_amount, nearest(static_cast<double>(step.value) * (1 + overload)));
    }
    resource.capacity = Profile::from_steps(std::move(steps));
  }
  return Instance(std::move(data));
}

class EvenSchedule {
 public:
  EvenSchedule(const Instance& instance, std::optional<double> load, PlacementStyle style,
               Random& random)
      : instance_(instance),
        usage_(usage_by_resource(instance.data())),
        load_(load),
        style_(std::move(style)),
        random_(random) {}

  /// What the resource's load should be in a schedule that ends at `end`.
  double wanted_load(std::size_t r, Time end) const {
    if (load_) return *load_;
    const double spare = spare_request * usage_[r].work / usage_[r].periods;
    return std::max(
        0.5, 1 - spare * static_cast<double>(end) / offer_before(instance_.resources()[r], end));
  }

  std::optional<Starts> run(double daring) {
    const std::optional<Time> path = critical_path(instance_);
    if (!path) return std::nullopt;
    const Time end = wanted_end(std::max<Time>(1, *path));
    double overload = 0;
    double best_overload = 0;
    for (int round = 0; round < overload_rounds; ++round) {
      const auto length = try_order(with_overload(instance_.data(), overload),
                                    draw_priorities(instance_, end, 1, random_));
      if (!length) break;
      if (improved_) best_overload = overload;
      const double ratio = static_cast<double>(*length) / static_cast<double>(end);
      overload = std::clamp((1 + overload) * ratio - 1, 0.0, daring * most_overload);
    }
    // A search in cycle structures costs too much to repeat.
    if (best_ && style_.search_effort == 0)
      climb(with_overload(instance_.data(), best_overload), end);
    return best_;
  }

 private:
  /// The first time from `from` on by which the work makes no more than the wanted load.
  Time wanted_end(Time from) const {
    for (Time to = *instance_.horizon(); from < to;) {
      const Time middle = from + (to - from) / 2;
      const double excess = mean_over(usage_, [&](std::size_t r) {
        return usage_[r].work / offer_before(instance_.resources()[r], middle) -
               wanted_load(r, middle);
      });
      if (excess > 0) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  void climb(const Instance& overloaded, Time end) {
    const std::size_t size = instance_.size();
    const std::size_t steps = climbing_effort / (size + instance_.lags().size());
    for (std::size_t step = 0; step < std::min({steps, most_climbing_steps, 10 * size}); ++step) {
      const std::vector<double> other = draw_priorities(instance_, end, 1, random_);
      std::vector<double> priorities = best_priorities_;
      for (std::size_t k = 0; k < 1 + size / 40; ++k) {
        const std::size_t j = random_.below(size);
        priorities[j] = other[j];
      }
      try_order(overloaded, std::move(priorities));
    }
  }

  /// Returns the makespan, and keeps the schedule if it is the best so far.
  std::optional<Time> try_order(const Instance& overloaded, std::vector<double> priorities) {
    style_.priorities = std::move(priorities);
    std::optional<Starts> starts = draw_schedule(overloaded, style_, Random(random_.next()));
    if (!starts) return std::nullopt;
    const Time length = makespan(instance_, *starts);
    const std::pair rank{std::max(length, *instance_.horizon()), unevenness(*starts, length)};
    improved_ = !best_ || rank <= best_rank_;
    if (improved_) {
      best_ = std::move(starts);
      best_rank_ = rank;
      best_priorities_ = style_.priorities;
    }
    return length;
  }

  /// The mean square of what the requests would have to gain or lose for the wanted load.
  double unevenness(const Starts& starts, Time end) const {
    if (end == 0) return 0;
    const auto use = resource_use(instance_.data(), starts);
    return mean_over(usage_, [&](std::size_t r) {
      const Resource& resource = instance_.resources()[r];
      const double load = wanted_load(r, end);
      const double unit = offer_before(resource, end) / static_cast<double>(end);
      double sum = 0;
      auto step = use[r].begin();
      resource.capacity.for_each_run(end, [&](Time from, Time to, Amount capacity) {
        while (from < to) {
          const bool changes = step + 1 != use[r].end() && step[1].from <= to;
          const Time until = changes ? step[1].from : to;
          const double off =
              (static_cast<double>(step->value) - load * static_cast<double>(capacity)) / unit;
          sum += off * off * static_cast<double>(until - from);
          from = until;
          if (changes) ++step;
        }
      });
      return sum / static_cast<double>(end);
    });
  }

  const Instance& instance_;
  std::vector<Usage> usage_;
  std::optional<double> load_;
  PlacementStyle style_;
  Random& random_;
  std::optional<Starts> best_;
  /// First how far it passes the horizon, then its unevenness.
  std::pair<Time, double> best_rank_;
  std::vector<double> best_priorities_;
  /// Whether the last order tried became the best.
  bool improved_ = false;
};

}  // namespace

std::optional<Packing> pack_tightly(Draft& draft, std::optional<double> load, double daring,
                                    PlacementStyle style, Random random) {
  const Instance instance(draft.fixed());
  EvenSchedule search(instance, load, std::move(style), random);
  std::optional<Starts> starts = search.run(daring);
  if (!starts) return std::nullopt;
  const Time end = makespan(instance, *starts);
  const std::vector<Resource>& resources = instance.resources();
  const std::vector<Usage> before = usage_by_resource(draft.data);
  for (std::size_t r = 0; r < resources.size(); ++r) {
    if (before[r].work == 0) continue;
    RequestFit fit(draft.data, *starts, r);
    if (!fit.relieve(random)) return std::nullopt;
    const double goal = search.wanted_load(r, end) * offer_before(resources[r], end);
    fit.fill(static_cast<Work>(std::min(goal, most_growth * before[r].work)), random);
    fit.apply();
  }
  const std::vector<Usage> after = usage_by_resource(draft.data);
  const auto wanted = [&](std::size_t r) { return search.wanted_load(r, end); };
  const auto reached = [&](std::size_t r) {
    return after[r].work / offer_before(resources[r], end);
  };
  return Packing{std::move(*starts), mean_over(before, wanted), mean_over(before, reached)};
}

}  // namespace tauplus::generator
