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
      const Time gap = starts_[lag.to] - starts_[lag.from] - instance_.activity(lag.from).duration;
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
    const Time duration = instance_.activity(j).duration;
    for (starts_[j] = 0; std::max(end, starts_[j] + duration) <= deadline_; ++starts_[j]) {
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
  // Past the last change of capacity, idle time that no lag asks for can be cut out.
  Time deadline = 0;
  for (const Resource& resource : instance.resources()) {
    deadline = std::max(deadline, resource.capacity.steps().back().from);
  }
  for (const Activity& activity : instance.activities()) deadline += activity.duration;
  for (const Lag& lag : instance.lags()) {
    deadline += std::max<Time>({0, lag.after, -lag.within.value_or(0)});
  }
  return Enumeration(instance, instance.horizon().value_or(deadline + 1)).best();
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
