#include "workflows/check/order_decoder.hpp"

#include <algorithm>
#include <map>
#include "workflows/stated_modes.hpp"

namespace tauplus {
namespace {

/// What is left of a resource, from each key until the next.
class RemainingCapacity {
 public:
  explicit RemainingCapacity(const Profile& capacity) {
    for (const Profile::Step& step : capacity.steps()) left_.emplace(step.from, step.value);
  }

  /// The end of the last stretch that has less than `amount` left in [begin, end), if there is one.
  /// A stretch that never ends has no remedy, and is left for the validator to find.
  std::optional<Time> shortage_until(Time begin, Time end, Amount amount) const {
    std::optional<Time> until;
    for (auto step = std::prev(left_.upper_bound(begin)); step->first < end;) {
      const Amount left = step->second;
      if (++step == left_.end()) break;
      if (left < amount) until = step->first;
    }
    return until;
  }

  void take(Time begin, Time end, Amount amount) {
    const auto last = split(end);
    for (auto step = split(begin); step != last; ++step) step->second -= amount;
  }

 private:
  std::map<Time, Amount>::iterator split(Time at) {
    return left_.emplace(at, std::prev(left_.upper_bound(at))->second).first;
  }

  std::map<Time, Amount> left_;
};

/// Calls visit(resource, from, to, amount) for each run of equal requests.
template <typename Visit>
void for_each_need(const Activity& activity, Visit visit) {
  for (const Request& request : activity.requests) {
    request.amount.for_each_run(activity.duration, [&](Time from, Time to, Amount amount) {
      if (amount > 0) visit(request.resource, from, to, amount);
    });
  }
}

Time place_earliest(const Activity& activity, Time start, std::vector<RemainingCapacity>& left) {
  for (Time tried = -1; tried != start;) {
    tried = start;
    for_each_need(activity, [&](std::size_t r, Time from, Time to, Amount amount) {
      if (const auto until = left[r].shortage_until(start + from, start + to, amount))
        start = *until - from;
    });
  }
  for_each_need(activity, [&](std::size_t r, Time from, Time to, Amount amount) {
    left[r].take(start + from, start + to, amount);
  });
  return start;
}

}  // namespace

StatedSchedule decode_order(const MultiModeInstance& instance, StatedSchedule order) {
  // A mode that is lacking or does not exist is the validator's to report.
  const Instance timed =
      instance.has_choices() ? instance.with_modes(stated_modes(instance, order)) : instance.base();
  std::vector<StatedActivity>& entries = order.activities;
  std::vector<std::size_t> sequence;
  for (std::size_t j = 0; j < timed.size(); ++j) {
    if (entries[j].start) sequence.push_back(j);
  }
  std::stable_sort(sequence.begin(), sequence.end(), [&](std::size_t a, std::size_t b) {
    return entries[a].start < entries[b].start;
  });
  if (order.omitted_source) sequence.insert(sequence.begin(), *order.omitted_source);

  struct Distance {
    std::size_t to;
    Time length;
  };
  std::vector<std::vector<Distance>> distances(timed.size());
  for (const Lag& lag : timed.lags()) {
    distances[lag.from].push_back({lag.to, timed.offset(lag) + lag.after});
    if (lag.within) distances[lag.to].push_back({lag.from, -timed.offset(lag) - *lag.within});
  }
  std::vector<RemainingCapacity> left;
  for (const Resource& resource : timed.resources()) left.emplace_back(resource.capacity);
  Starts earliest(timed.size());
  for (const std::size_t j : sequence) {
    const Activity& activity = timed.activity(j);
    const Time start = place_earliest(activity, std::max(earliest[j], activity.release), left);
    entries[j].start = start;
    for (const auto& [to, length] : distances[j])
      earliest[to] = std::max(earliest[to], start + length);
  }
  order.read_as += "; an order of the activities, decoded to earliest starts";
  return order;
}

}  // namespace tauplus
