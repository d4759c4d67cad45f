#include "solver/placement/step_table.hpp"

#include <algorithm>
#include <map>

namespace tauplus::solver {

void StepTable::set_capacities(const PackedRequests& requests,
                               const std::vector<Profile>& capacities) {
  std::vector<std::map<Time, Word>> changes;
  for (const Word guards : requests.guards()) changes.push_back({{0, guards}});
  for (std::size_t r = 0; r < capacities.size(); ++r) {
    requests.add_changes(changes[requests.fields()[r].plane], r, capacities[r], requests.periods());
  }
  planes_.resize(changes.size());
  for (std::size_t p = 0; p < planes_.size(); ++p) {
    std::vector<Step>& capacity = planes_[p].capacity;
    capacity.clear();
    Word free = 0;
    for (const auto& [from, change] : changes[p]) {
      capacity.push_back({static_cast<Period>(from), free += change});
    }
    capacity.push_back({INT32_MAX, 0});
  }
  clear();
}

void StepTable::clear() {
  for (Plane& plane : planes_) {
    plane.steps.assign(plane.capacity.begin(), plane.capacity.begin() + 2);
    plane.copied = 2;
  }
}

inline void StepTable::Plane::cover(Period end) {
  while (steps.back().from <= end) steps.push_back(capacity[copied++]);
}

inline std::size_t StepTable::Plane::step_at(Period time) const {
  // A bisection whose branches do not depend on the times, since those cannot be predicted.
  std::size_t step = 0;
  for (std::size_t left = steps.size(); left > 1;) {
    const std::size_t half = left / 2;
    step += steps[step + half].from <= time ? half : 0;
    left -= half;
  }
  return step;
}

inline Period StepTable::Plane::first_fit(const Run& run, Period first, Period last,
                                          std::size_t& step) {
  cover(first + run.length);
  std::size_t next = step = step_at(first);
  while (true) {
    const std::size_t end = steps.size() - 1;
    for (; next < end && steps[next].from - run.length < first; ++next) {
      const bool fits = ((steps[next].free - run.request) & run.guards) == run.guards;
      step = fits ? step : next + 1;
      first = std::max(first, fits ? 0 : steps[next + 1].from);
    }
    if (first > last) return last + 1;
    if (steps.back().from > first + run.length) return first;
    cover(first + run.length);
  }
}

inline void StepTable::Plane::add(std::size_t step, Period begin, Period length, Word change) {
  const auto at = [&](std::size_t k) { return steps.begin() + static_cast<std::ptrdiff_t>(k); };
  if (steps[step].from < begin) {
    steps.insert(at(step + 1), Step{begin, steps[step].free});
    ++step;
  }
  const Period end = begin + length;
  std::size_t next = step;
  for (; steps[next].from < end; ++next) steps[next].free += change;
  if (steps[next].from > end) {
    steps.insert(at(next), Step{end, steps[next - 1].free - change});
  } else if (steps[next].free == steps[next - 1].free) {
    steps.erase(at(next));
  }
  if (step > 0 && steps[step].free == steps[step - 1].free) steps.erase(at(step));
}

void StepTable::add(const Demand& demand, Period start, bool taking) {
  for (std::int32_t k = 0; k < demand.run_count; ++k) {
    const Run& run = demand.runs[k];
    Plane& plane = planes_[run.plane];
    const Period begin = start + run.offset;
    plane.cover(begin + run.length);
    plane.add(plane.step_at(begin), begin, run.length, taking ? 0 - run.request : run.request);
  }
}

Period StepTable::place(const Demand& demand, Period first, Period last) {
  std::size_t step = 0;
  // The check goes round from the run that last moved the start, until all runs have passed.
  for (std::int32_t k = 0, passed = 0; passed < demand.run_count && first <= last;) {
    const Run& run = demand.runs[k];
    const Period fit =
        planes_[run.plane].first_fit(run, first + run.offset, last + run.offset, step) - run.offset;
    passed = fit == first ? passed + 1 : 1;
    first = fit;
    if (++k == demand.run_count) k = 0;
  }
  if (first > last) return first;
  if (demand.run_count == 1) {
    const Run& run = demand.first_run;
    planes_[run.plane].add(step, first + run.offset, run.length, 0 - run.request);
  } else {
    take(demand, first);
  }
  return first;
}

void StepTable::take(const Demand& demand, Period start) {
  add(demand, start, true);
}

void StepTable::give_back(const Demand& demand, Period start) {
  add(demand, start, false);
}

}  // namespace tauplus::solver
