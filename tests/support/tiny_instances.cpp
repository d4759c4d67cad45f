#include "tests/support/tiny_instances.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "model/support/random.hpp"

namespace tauplus::testing {
namespace {

Profile random_profile(Random& random, Time length, Amount least, Amount most) {
  std::vector<Amount> values{random.between(least, most)};
  while (static_cast<Time>(values.size()) < length) {
    const Amount other = random.chance(0.1) ? 0 : random.between(least, most);
    values.push_back(random.chance(0.5) ? values.back() : other);
  }
  if (values.back() == 0 && random.chance(0.8)) values.back() = most;
  return Profile::per_period(values);
}

class Enumeration {
 public:
  Enumeration(const Instance& instance, Time deadline)
      : instance_(instance), deadline_(deadline), starts_(instance.size()) {
    for (const Resource& resource : instance.resources()) {
      free_.push_back(resource.capacity.values(deadline));
    }
  }

  std::optional<Starts> best() {
    place(0, 0);
    return best_;
  }

 private:
  bool lags_hold(std::size_t last) const {
    return std::all_of(instance_.lags().begin(), instance_.lags().end(), [&](const Lag& lag) {
      if (std::max(lag.from, lag.to) != last) return true;
      Time gap = starts_[lag.to] - starts_[lag.from];
      if (lag.type == LagType::finish_start || lag.type == LagType::finish_finish) {
        gap -= instance_.activity(lag.from).duration;
      }
      if (lag.type == LagType::start_finish || lag.type == LagType::finish_finish) {
        gap += instance_.activity(lag.to).duration;
      }
      return gap >= lag.after && gap <= lag.within.value_or(gap);
    });
  }

  bool take(std::size_t j, Amount sign) {
    bool fits = true;
    for (const Request& request : instance_.activity(j).requests) {
      for (Time u = 0; u < instance_.activity(j).duration; ++u) {
        fits &= (free_[request.resource][starts_[j] + u] -= sign * request.amount.at(u)) >= 0;
      }
    }
    return fits;
  }

  void place(std::size_t j, Time end) {
    if (j == instance_.size()) {
      best_ = starts_;
      deadline_ = end - 1;
      return;
    }
    const Activity& activity = instance_.activity(j);
    const Time duration = activity.duration;
    for (starts_[j] = activity.release; std::max(end, starts_[j] + duration) <= deadline_;
         ++starts_[j]) {
      if (activity.deadline && starts_[j] + duration > *activity.deadline) return;
      if (!lags_hold(j)) continue;
      if (take(j, 1)) place(j + 1, std::max(end, starts_[j] + duration));
      take(j, -1);
    }
  }

  const Instance& instance_;
  Time deadline_;
  Starts starts_;
  std::vector<std::vector<Amount>> free_;
  std::optional<Starts> best_;
};

/// Past the last change of capacity and the last release date, idle time that no lag asks for can
/// be cut out.
Time ample_time(const Instance& instance) {
  Time time = 0;
  for (const Resource& resource : instance.resources()) {
    time = std::max(time, resource.capacity.steps().back().from);
  }
  for (const Activity& activity : instance.activities()) time = std::max(time, activity.release);
  for (const Activity& activity : instance.activities()) time += activity.duration;
  for (const Lag& lag : instance.lags()) {
    time += std::max<Time>({0, lag.after, -lag.within.value_or(0)});
  }
  return instance.horizon().value_or(time + 1);
}

Mode random_mode(Random& random, const RandomShape& shape, std::size_t resources,
                 std::size_t budgets) {
  Mode mode{random.between(random.chance(0.3) ? 0 : 1, shape.longest)};
  for (std::size_t r = 0; r < resources; ++r) {
    const Time length = shape.varying && random.chance(0.5) ? mode.duration : 1;
    if (random.chance(0.8)) mode.requests.push_back({r, random_profile(random, length, 1, 3)});
  }
  for (; budgets > 0; --budgets) mode.consumption.push_back(random.between(0, 6));
  return mode;
}

/// The instance in these modes; none if they overspend a budget.
std::optional<Instance> within_budgets(const MultiModeInstance& instance,
                                       const ModeChoice& choice) {
  InstanceData data = instance.base().data();
  std::vector<Budget> left = instance.budgets();
  for (std::size_t j = 0; j < choice.size(); ++j) {
    const Mode mode = instance.mode(j, choice[j]);
    data.activities[j].duration = mode.duration;
    data.activities[j].requests = mode.requests;
    for (std::size_t b = 0; b < left.size(); ++b) {
      if ((left[b].limit -= mode.consumption[b]) < 0) return std::nullopt;
    }
  }
  data.lags.clear();
  for (const Lag& lag : instance.lags()) {
    if (lag.from_mode != 0 && lag.from_mode != choice[lag.from] + 1) continue;
    if (lag.to_mode != 0 && lag.to_mode != choice[lag.to] + 1) continue;
    data.lags.push_back({lag.from, lag.to, lag.after, lag.within, lag.type});
  }
  return Instance(std::move(data));
}

}  // namespace

Instance random_instance(std::uint64_t seed, const RandomShape& shape) {
  Random random(seed);
  const Time span = static_cast<Time>(shape.activities) * shape.longest;
  InstanceData data;
  data.name = "random-" + std::to_string(seed);
  if (random.chance(0.5)) data.horizon = random.between(span / 2, 2 * span);
  for (Amount r = random.between(1, 2); r > 0; --r) {
    const Time length = shape.varying ? random.between(1, span) : 1;
    data.resources.push_back(
        {"R" + std::to_string(data.resources.size() + 1), random_profile(random, length, 2, 5)});
  }
  for (std::size_t j = 0; j < shape.activities; ++j) {
    Activity activity{std::to_string(j + 1), random.between(0, shape.longest)};
    for (std::size_t r = 0; r < data.resources.size(); ++r) {
      const Time length = shape.varying ? activity.duration : 1;
      if (random.chance(0.8))
        activity.requests.push_back({r, random_profile(random, length, 1, 3)});
    }
    data.activities.push_back(std::move(activity));
  }
  for (std::size_t k = random.below(shape.activities + 2); k > 0; --k) {
    Lag lag{random.below(shape.activities), random.below(shape.activities)};
    if (lag.from == lag.to) continue;
    const bool general = shape.general_lags && random.chance(0.4);
    if (!general && lag.from > lag.to) std::swap(lag.from, lag.to);
    if (random.chance(0.3)) lag.after = random.between(1, 2);
    if (general) lag.after = random.between(-2 * shape.longest - 1, 0);
    if (shape.within && random.chance(0.3)) lag.within = lag.after + random.between(0, 3);
    data.lags.push_back(lag);
  }
  return Instance(std::move(data));
}

std::optional<Starts> brute_force(const Instance& instance) {
  return Enumeration(instance, ample_time(instance)).best();
}

MultiModeInstance random_general_instance(std::uint64_t seed, const RandomShape& shape) {
  InstanceData data = random_instance(seed, shape).data();
  Random random(~seed);
  const auto size = static_cast<Amount>(shape.activities);
  std::vector<Budget> budgets(random.below(3));
  for (std::size_t b = 0; b < budgets.size(); ++b) {
    budgets[b] = {"N" + std::to_string(b + 1), random.between(2 * size, 4 * size)};
  }
  const std::size_t most_modes = seed % 5 == 0 ? 1 : 2 + random.below(2);
  const double windows = random.chance(0.5) ? 0.3 : 0;
  std::vector<std::vector<Mode>> modes(shape.activities);
  for (std::size_t j = 0; j < modes.size(); ++j) {
    modes[j].resize(random.chance(0.2) ? 1 : most_modes);
    for (Mode& mode : modes[j])
      mode = random_mode(random, shape, data.resources.size(), budgets.size());
    Activity& activity = data.activities[j];
    if (random.chance(windows)) activity.release = random.between(1, size);
    if (random.chance(windows))
      activity.deadline = activity.release + random.between(1, size * shape.longest);
  }
  const auto draw_mode = [&](std::size_t j) {
    return static_cast<std::uint16_t>(random.below(modes[j].size() + 1));
  };
  const bool typed = random.chance(0.7);
  const bool by_mode = random.chance(0.3);
  for (Lag lag : std::exchange(data.lags, {})) {
    if (typed) lag.type = static_cast<LagType>(random.below(4));
    if (shape.general_lags && random.chance(0.02)) lag.to = lag.from;
    for (std::size_t left = by_mode ? 1 + random.below(4) : 0; left > 0; --left) {
      lag.from_mode = draw_mode(lag.from);
      lag.to_mode = draw_mode(lag.to);
      data.lags.push_back(lag);
      lag.after -= random.between(0, 1);
    }
    if (!by_mode) data.lags.push_back(lag);
  }
  return {std::move(data), std::move(modes), std::move(budgets)};
}

std::optional<Time> brute_force_optimum(const MultiModeInstance& instance) {
  std::optional<Time> best;
  ModeChoice choice(instance.base().size());
  for (std::size_t j = 0; j < choice.size();) {
    if (const auto fixed = within_budgets(instance, choice)) {
      const auto starts = Enumeration(*fixed, best.value_or(ample_time(*fixed))).best();
      if (starts) best = makespan(*fixed, *starts);
    }
    for (j = 0; j < choice.size() && ++choice[j] == instance.mode_count(j); ++j) choice[j] = 0;
  }
  return best;
}

Instance delay_example() {
  const Profile request = Profile::from_steps({{0, 1}, {1, 2}});
  InstanceData data;
  data.name = "delay";
  data.resources = {{"R1", Profile::from_steps({{0, 2}, {2, 4}})}};
  data.activities = {{"1", 2, {{0, request}}}, {"2", 2, {{0, request}}}};
  return Instance(std::move(data));
}

}  // namespace tauplus::testing
