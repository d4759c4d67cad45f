#include "solver/repair/partial_schedule.hpp"

#include <algorithm>
#include <iterator>
#include <limits>

namespace tauplus::solver {

PartialSchedule::PartialSchedule(const Instance& instance)
    : instance_(instance), starts_(instance.size()) {
  for (const Resource& resource : instance.resources()) {
    auto& steps = free_.emplace_back();
    for (const Profile::Step& step : resource.capacity.steps()) steps[step.from] = step.value;
  }
}

void PartialSchedule::place(std::size_t activity, Time start) {
  starts_[activity] = start;
  add_use(activity, start, 1);
}

void PartialSchedule::remove(std::size_t activity) {
  add_use(activity, starts_[activity].value(), -1);
  starts_[activity].reset();
}

void PartialSchedule::add_use(std::size_t activity, Time start, Amount sign) {
  for (const Request& request : instance_.activity(activity).requests) {
    auto& steps = free_[request.resource];
    const auto split = [&](Time at) {
      return steps.emplace(at, std::prev(steps.upper_bound(at))->second).first;
    };
    request.amount.for_each_run(instance_.activity(activity).duration,
                                [&](Time begin, Time end, Amount amount) {
                                  const auto stop = split(start + end);
                                  for (auto step = split(start + begin); step != stop; ++step)
                                    step->second -= sign * amount;
                                });
  }
}

Time PartialSchedule::skip_shortage(std::size_t activity, Time start, bool later) const {
  Time next = start;
  for (const Request& request : instance_.activity(activity).requests) {
    const auto& steps = free_[request.resource];
    request.amount.for_each_run(
        instance_.activity(activity).duration, [&](Time begin, Time end, Amount amount) {
          for (auto step = std::prev(steps.upper_bound(start + begin));
               step != steps.end() && step->first < start + end; ++step) {
            if (step->second >= amount) continue;
            const auto after = std::next(step);
            const Time past =
                after == steps.end() ? std::numeric_limits<Time>::max() : after->first - begin;
            next = later ? std::max(next, past) : std::min(next, step->first - end);
          }
        });
  }
  return next;
}

std::optional<Time> PartialSchedule::nearest_fit(std::size_t activity, Time wish, Time first,
                                                 Time last) const {
  if (first > last) return std::nullopt;
  const auto search = [&](bool later) -> std::optional<Time> {
    for (Time start = std::clamp(wish, first, last); start >= first && start <= last;) {
      const Time next = skip_shortage(activity, start, later);
      if (next == start) return start;
      start = next;
    }
    return std::nullopt;
  };
  const std::optional<Time> after = search(true);
  if (after) first = std::clamp(wish - (*after - wish), first, *after);
  const std::optional<Time> before = search(false);
  return before ? before : after;
}

}  // namespace tauplus::solver
