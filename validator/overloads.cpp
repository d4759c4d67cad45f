#include "validator/overloads.hpp"

#include <algorithm>
#include <span>

namespace tauplus {
namespace {

/// A stretch of periods in which one activity takes the same amount of a resource.
struct Use {
  Time begin;
  Time end;
  Amount amount;
  std::size_t activity;
};

/// From `period` on, the load less the capacity is `delta` higher.
struct LoadChange {
  Time period;
  Amount delta;
};

/// For each resource its uses, in the order of the activities.
std::vector<std::vector<Use>> uses_by_resource(const Instance& instance,
                                               const std::vector<std::optional<Time>>& starts) {
  std::vector<std::size_t> counts(instance.resources().size());
  for (const Activity& activity : instance.activities()) {
    for (const Request& request : activity.requests) {
      counts[request.resource] += request.amount.steps().size();
    }
  }
  std::vector<std::vector<Use>> uses(counts.size());
  for (std::size_t r = 0; r < uses.size(); ++r) uses[r].reserve(counts[r]);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    if (!starts[j]) continue;
    const Time start = *starts[j];
    const Activity& activity = instance.activity(j);
    for (const Request& request : activity.requests) {
      request.amount.for_each_run(activity.duration, [&](Time from, Time to, Amount amount) {
        if (amount == 0 || start + to <= 0) return;
        uses[request.resource].push_back({std::max<Time>(start + from, 0), start + to, amount, j});
      });
    }
  }
  return uses;
}

template <typename Visit>
void for_each_change(const std::vector<Use>& uses, const Profile& capacity, Time end, Visit visit) {
  Amount before = 0;
  capacity.for_each_run(end, [&](Time from, Time, Amount offered) {
    visit(from, before - offered);
    before = offered;
  });
  for (const Use& use : uses) {
    visit(use.begin, use.amount);
    visit(use.end, -use.amount);
  }
}

/// In order of time, with any number for one period.
std::vector<LoadChange> load_changes(const std::vector<Use>& uses, const Profile& capacity) {
  Time end = 0;
  for (const Use& use : uses) end = std::max(end, use.end);
  std::vector<LoadChange> changes;
  // A slot per period beats sorting, but only while the periods are not many more than the uses.
  if (end <= 8 * static_cast<Time>(uses.size())) {
    changes.resize(end + 1);
    for (Time t = 0; t <= end; ++t) changes[t].period = t;
    for_each_change(uses, capacity, end, [&](Time t, Amount delta) { changes[t].delta += delta; });
  } else {
    for_each_change(uses, capacity, end, [&](Time t, Amount delta) {
      changes.push_back({t, delta});
    });
    std::sort(changes.begin(), changes.end(),
              [](const LoadChange& a, const LoadChange& b) { return a.period < b.period; });
  }
  return changes;
}

void add_overloaded_runs(const std::vector<LoadChange>& changes, const std::string& resource,
                         std::vector<Violation>& violations) {
  Amount excess = 0;
  bool overloaded = false;
  // The last change ends the last use, so no overload begins there.
  for (std::size_t k = 0; k + 1 < changes.size(); ++k) {
    excess += changes[k].delta;
    if (changes[k + 1].period == changes[k].period) continue;
    if (excess > 0 && !overloaded) {
      violations.push_back(
          {.kind = Violation::Kind::capacity, .resource = resource, .begin = changes[k].period});
    }
    overloaded = excess > 0;
    if (overloaded) {
      violations.back().end = changes[k + 1].period;
      violations.back().excess = std::max(violations.back().excess, excess);
    }
  }
}

void name_users(const Instance& instance, const std::vector<Use>& uses, std::span<Violation> runs) {
  for (const Use& use : uses) {
    const std::string& id = instance.activity(use.activity).id;
    auto run = std::partition_point(runs.begin(), runs.end(),
                                    [&](const Violation& v) { return v.end <= use.begin; });
    for (; run != runs.end() && run->begin < use.end; ++run) {
      if (run->activities.empty() || run->activities.back() != id) run->activities.push_back(id);
    }
  }
}

}  // namespace

void find_overloads(const Instance& instance, const std::vector<std::optional<Time>>& starts,
                    std::vector<Violation>& violations) {
  const std::vector<std::vector<Use>> uses = uses_by_resource(instance, starts);
  for (std::size_t r = 0; r < uses.size(); ++r) {
    const Resource& resource = instance.resources()[r];
    const std::size_t first = violations.size();
    add_overloaded_runs(load_changes(uses[r], resource.capacity), resource.name, violations);
    if (violations.size() > first) {
      name_users(instance, uses[r], std::span(violations).subspan(first));
    }
  }
}

}  // namespace tauplus
