#include "solver/bounds/lone_fit.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace tauplus::solver {
namespace {

using Steps = std::span<const Profile::Step>;

std::size_t step_at(Steps steps, Time period) {
  const auto before = [](Time t, const Profile::Step& step) { return t < step.from; };
  return std::upper_bound(steps.begin(), steps.end(), period, before) - steps.begin() - 1;
}

/// The first start from `first` of `length` periods that all offer `amount`.
std::optional<Time> first_stretch(Steps steps, Amount amount, Time length, Time first,
                                  Effort& effort) {
  for (std::size_t k = step_at(steps, first); k < steps.size() && steps[k].from < first + length;
       ++k) {
    --effort;
    if (steps[k].value >= amount) continue;
    if (k + 1 == steps.size()) return std::nullopt;
    first = steps[k + 1].from;
  }
  return first;
}

/// A capacity summed from period 0.
class Supply {
 public:
  explicit Supply(const Profile& capacity) : steps_(capacity.steps()), before_(steps_.size(), 0) {
    for (std::size_t k = 1; k < steps_.size(); ++k) before_[k] = until(k - 1, steps_[k].from);
  }

  /// The first time by which `work`, a positive amount, has been offered from `begin` on.
  std::optional<Time> time_for(Work work, Time begin) const {
    const Work total = until(step_at(steps_, begin), begin) + work;
    const auto k = std::lower_bound(before_.begin(), before_.end(), total) - before_.begin() - 1;
    const Amount rate = steps_[k].value;
    if (rate == 0) return std::nullopt;
    const Work periods = (total - before_[k] + rate - 1) / rate;
    return steps_[k].from + static_cast<Time>(std::min(periods, Work{1} << 60));
  }

 private:
  Work until(std::size_t step, Time end) const {
    return before_[step] + Work{end - steps_[step].from} * steps_[step].value;
  }

  Steps steps_;
  std::vector<Work> before_;
};

}  // namespace

Time last_finish(const Instance& instance, std::size_t activity) {
  constexpr Time unlimited = Time{1} << 61;
  return std::min(instance.activity(activity).deadline.value_or(unlimited),
                  instance.horizon().value_or(unlimited));
}

std::optional<Time> first_fit(const Profile& request, Time duration, const Profile& capacity,
                              Time first, Effort& effort) {
  const Steps runs = request.steps();
  for (std::size_t k = 0, passed = 0; passed < runs.size() && effort > 0;
       k = (k + 1) % runs.size()) {
    const Time offset = runs[k].from;
    const Time length = (k + 1 < runs.size() ? runs[k + 1].from : duration) - offset;
    const auto fit = first_stretch(capacity.steps(), runs[k].value, length, first + offset, effort);
    if (!fit) return std::nullopt;
    passed = *fit == first + offset ? passed + 1 : 1;
    first = *fit - offset;
  }
  return first;
}

std::optional<Time> first_fit(const Instance& instance, std::size_t activity, Time first,
                              Effort& effort) {
  const auto& requests = instance.activity(activity).requests;
  for (std::size_t k = 0, passed = 0; passed < requests.size(); k = (k + 1) % requests.size()) {
    const auto fit = first_fit(requests[k].amount, instance.activity(activity).duration,
                               instance.resources()[requests[k].resource].capacity, first, effort);
    if (!fit) return std::nullopt;
    passed = *fit == first ? passed + 1 : 1;
    first = *fit;
  }
  return first;
}

bool fits_alone(const Project& project, std::size_t activity, std::size_t mode, Effort& effort) {
  const Instance& instance = project.relaxation();
  const auto fit = first_fit(project.alternatives(), project.first_alternative(activity) + mode,
                             instance.activity(activity).release, effort);
  return fit && *fit + project.modes(activity)[mode].duration <= last_finish(instance, activity);
}

bool raise_to_fit(const Instance& instance, const LagNetwork& network, Time deadline,
                  Starts& earliest, Effort effort) {
  std::deque<std::size_t> queue(network.order().begin(), network.order().end());
  std::vector<bool> queued(instance.size(), true);
  for (; !queue.empty() && effort > 0; queue.pop_front()) {
    const std::size_t j = queue.front();
    queued[j] = false;
    const auto fit = first_fit(instance, j, earliest[j], effort);
    const Time last = std::min(deadline, last_finish(instance, j));
    if (!fit || *fit + instance.activity(j).duration > last) return false;
    earliest[j] = *fit;
    for (const LagNetwork::Arc& arc : network.arcs_from(j)) {
      --effort;
      if (earliest[arc.to] >= *fit + arc.length) continue;
      earliest[arc.to] = *fit + arc.length;
      if (!queued[arc.to]) queue.push_back(arc.to);
      queued[arc.to] = true;
    }
  }
  return true;
}

std::optional<Time> energy_bound(const Instance& instance, const Starts& earliest) {
  std::vector<std::pair<Time, std::size_t>> latest_first;
  latest_first.reserve(instance.size());
  for (std::size_t j = 0; j < instance.size(); ++j) latest_first.emplace_back(earliest[j], j);
  std::sort(latest_first.begin(), latest_first.end(), std::greater<>());
  std::vector<Supply> supplies;
  for (const Resource& resource : instance.resources()) supplies.emplace_back(resource.capacity);
  std::vector<Work> asked(supplies.size(), 0);
  Time bound = 0;
  for (const auto& [start, j] : latest_first) {
    for (const Request& request : instance.activity(j).requests) {
      asked[request.resource] += request.amount.sum(instance.activity(j).duration);
      const auto end = supplies[request.resource].time_for(asked[request.resource], start);
      if (!end) return std::nullopt;
      bound = std::max(bound, *end);
    }
  }
  return bound;
}

}  // namespace tauplus::solver
