#include "solver/learning/clause_store.hpp"

#include <algorithm>
#include <utility>

#include "solver/learning/tuning.hpp"

namespace tauplus::solver {

std::int32_t ClauseStore::add(const Trail& trail, std::span<const Bound> bounds,
                              std::int32_t levels) {
  clauses_.push_back({static_cast<std::uint32_t>(bounds_.size()),
                      static_cast<std::uint32_t>(bounds.size()), levels, ++added_});
  bounds_.insert(bounds_.end(), bounds.begin(), bounds.end());
  const auto clause = static_cast<std::int32_t>(clauses_.size() - 1);
  if (bounds.size() > 1) watch(trail, clause);
  return clause;
}

void ClauseStore::watch(const Trail& trail, std::int32_t clause) {
  const auto bounds = bounds_of(clauses_[clause]);
  watches_[trail.number(!bounds[0])].push_back({clause, bounds[1]});
  watches_[trail.number(!bounds[1])].push_back({clause, bounds[0]});
}

bool ClauseStore::propagate(Trail& trail, const Trail::Change& change) {
  for (Bound met{change.bound.side, change.before + 1}; met.value <= change.reached; ++met.value) {
    if (!watches_[trail.number(met)].empty() && !visit(trail, !met)) return false;
  }
  return true;
}

bool ClauseStore::visit(Trail& trail, Bound failed) {
  std::vector<Watch>& watches = watches_[trail.number(!failed)];
  for (std::size_t k = 0; k < watches.size();) {
    Watch& watch = watches[k++];
    if (trail.holds(watch.blocker)) continue;
    const auto bounds = bounds_of(clauses_[watch.clause]);
    // A clause has each side at most once.
    if (bounds[0].side == failed.side) std::swap(bounds[0], bounds[1]);
    watch.blocker = bounds[0];
    if (trail.holds(bounds[0])) continue;
    const auto open = std::find_if(bounds.begin() + 2, bounds.end(),
                                   [&](Bound bound) { return !trail.holds(!bound); });
    if (open == bounds.end()) {
      if (!trail.set(bounds[0], {Cause::Kind::clause, watch.clause})) return false;
      continue;
    }
    std::swap(bounds[1], *open);
    watches_[trail.number(!bounds[1])].push_back(watch);
    watches[--k] = watches.back();
    watches.pop_back();
  }
  return true;
}

void ClauseStore::forget(const Trail& trail) {
  const auto worth = [](const Clause& clause) {
    return std::pair(clause.levels <= tuning::levels_to_keep, clause.used_at);
  };
  std::vector<Clause> clauses = std::exchange(clauses_, {});
  std::stable_sort(clauses.begin(), clauses.end(),
                   [&](const Clause& a, const Clause& b) { return worth(a) > worth(b); });
  clauses.resize(clauses.size() / 2);
  const std::vector<Bound> old_bounds = std::exchange(bounds_, {});
  for (auto& watches : watches_) watches.clear();
  for (Clause clause : clauses) {
    const std::span bounds(&old_bounds[clause.first], clause.size);
    if (std::ranges::any_of(bounds, [&](Bound bound) { return trail.holds(bound); })) continue;
    clause.first = static_cast<std::uint32_t>(bounds_.size());
    std::ranges::copy_if(bounds, std::back_inserter(bounds_),
                         [&](Bound bound) { return !trail.holds(!bound); });
    clause.size = static_cast<std::uint32_t>(bounds_.size()) - clause.first;
    clauses_.push_back(clause);
    watch(trail, static_cast<std::int32_t>(clauses_.size() - 1));
  }
}

}  // namespace tauplus::solver
