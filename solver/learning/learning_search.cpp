#include "solver/learning/learning_search.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "solver/learning/tuning.hpp"

namespace tauplus::solver {
namespace {

constexpr std::int32_t not_needed = INT32_MIN;

/// 1, 1, 2, 1, 1, 2, 4 and so on, from index 1.
std::uint64_t luby(std::uint64_t index) {
  while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
  return (index + 1) / 2;
}

}  // namespace

LearningSearch::LearningSearch(const Instance& instance, const LagNetwork& network,
                               const Windows& windows, TimeTable table)
    : instance_(instance),
      table_(std::move(table)),
      trail_(windows,
             [&](std::int32_t j, std::int32_t start) { return table_.fits_alone(j, start); }),
      clauses_(trail_),
      order_(trail_),
      arcs_(2 * instance.size()),
      clause_limit_(tuning::first_clause_limit),
      needed_of_side_(arcs_.size(), not_needed) {
  for (std::int32_t j = 0; j < trail_.activities(); ++j) {
    is_refuted_ |= trail_.earliest(j) > trail_.latest(j);
    for (const LagNetwork::Arc& arc : network.arcs_from(j)) {
      if (windows.latest[j] + arc.length <= windows.earliest[arc.to]) continue;
      const auto to = static_cast<std::int32_t>(arc.to);
      // Any length past the window rules out all of it.
      const auto length = static_cast<std::int32_t>(std::min(arc.length, windows.latest[to] + 1));
      arcs_[Bound::from(j, 0).side].push_back({Bound::from(to, 0).side, length});
      arcs_[Bound::by(to, 0).side].push_back({Bound::by(j, 0).side, length});
    }
  }
  for (std::int32_t side = 0; side < 2 * trail_.activities() && !is_refuted_; ++side) {
    for (const Arc& arc : arcs_[side]) {
      is_refuted_ |= !trail_.set({arc.side, trail_.least(side) + arc.length}, {});
    }
  }
}

LearningSearch::Outcome LearningSearch::run(Time end, const Starts& guide, std::uint64_t conflicts,
                                            const Deadline& deadline) {
  back_to(0);
  for (std::int32_t j = 0; j < trail_.activities() && !is_refuted_; ++j) {
    const Time latest = std::min<Time>(end - instance_.activity(j).duration, trail_.latest(j));
    is_refuted_ = !trail_.set(Bound::by(j, static_cast<std::int32_t>(latest)), {});
  }
  for (std::uint64_t steps = 1; !is_refuted_; ++steps) {
    if (conflicts == 0 || (steps % 64 == 0 && deadline.passed())) return Outcome::open;
    if (!propagate()) {
      --conflicts;
      ++conflicts_;
      is_refuted_ = trail_.level() == 0 || !learn();
      continue;
    }
    if (conflicts_ >= restart_at_ || clauses_.size() >= clause_limit_) restart();
    const auto decision = order_.next(trail_, guide);
    if (!decision) return Outcome::found;
    trail_.decide(*decision);
  }
  return Outcome::refuted;
}

Starts LearningSearch::starts() const {
  Starts starts;
  for (std::int32_t j = 0; j < trail_.activities(); ++j) starts.push_back(trail_.earliest(j));
  return starts;
}

// Lags and clauses are cheap, so they settle before each round of the time table.
bool LearningSearch::propagate() {
  while (propagated_ < trail_.size() || table_.is_stale()) {
    if (propagated_ == trail_.size()) {
      if (!table_.propagate(trail_)) return false;
      continue;
    }
    const Trail::Change change = trail_[propagated_++];
    const std::int32_t side = change.bound.side;
    table_.notice(change.bound.activity());
    if (change.reached == trail_.least(side)) {
      for (const Arc& arc : arcs_[side]) {
        const Bound bound{arc.side, change.reached + arc.length};
        if (!trail_.set(bound, {Cause::Kind::lag, side, arc.length})) return false;
      }
    }
    if (!clauses_.propagate(trail_, change)) return false;
  }
  return true;
}

void LearningSearch::back_to(std::int32_t level) {
  trail_.back_to(level);
  table_.back_to(level);
  order_.reopen();
  propagated_ = std::min(propagated_, trail_.size());
}

void LearningSearch::restart() {
  back_to(0);
  restart_at_ = conflicts_ + tuning::conflicts_per_restart * luby(++restarts_);
  if (clauses_.size() < clause_limit_) return;
  clauses_.forget(trail_);
  clause_limit_ = std::min(clause_limit_ + tuning::clause_limit_step, tuning::last_clause_limit);
}

void LearningSearch::explain(const Trail::Change& change, std::int32_t position,
                             std::int32_t value) {
  const Cause& cause = change.cause;
  if (cause.kind == Cause::Kind::lag) {
    reason_.push_back({cause.source, std::min(value, change.bound.value) - cause.number});
  } else if (cause.kind == Cause::Kind::clause) {
    for (const Bound bound : clauses_.use(cause.source)) {
      if (bound.side != change.bound.side) reason_.push_back(!bound);
    }
  } else {
    table_.explain(trail_, change, position, reason_);
  }
}

void LearningSearch::blame(Bound bound) {
  const std::int32_t position = trail_.origin(bound);
  if (position < 0) return;
  const bool is_current = trail_[position].level == trail_.level();
  std::int32_t& needed = is_current ? needed_of_change_[position] : needed_of_side_[bound.side];
  if (needed == not_needed) {
    order_.reward(trail_, bound);
    if (is_current) ++unexplained_;
    if (!is_current) clause_.push_back(bound);
  }
  needed = std::max(needed, bound.value);
}

/// Leaves in clause_ bounds that cannot all hold. Only the first is of the current level.
void LearningSearch::analyse() {
  const Trail::Change& refused = trail_.refused();
  const Bound opposite{refused.bound.side ^ 1, trail_.least(refused.bound.side ^ 1)};
  needed_of_change_.resize(std::max<std::size_t>(needed_of_change_.size(), trail_.size()),
                           not_needed);
  clause_.assign(1, {});
  // A lag's reason can be weakened to just miss the window. Other reasons cannot.
  reason_.assign(1, refused.cause.kind == Cause::Kind::lag ? opposite : !refused.bound);
  explain(refused, trail_.size(), (!opposite).value);
  for (std::int32_t position = trail_.size();;) {
    for (const Bound bound : reason_) blame(bound);
    reason_.clear();
    while (needed_of_change_[--position] == not_needed) {
    }
    const std::int32_t value = std::exchange(needed_of_change_[position], not_needed);
    clause_[0] = {trail_[position].bound.side, value};
    if (--unexplained_ == 0) return;
    explain(trail_[position], position, value);
  }
}

/// Whether the bounds in needed_of_side_ imply this one, through up to `depth` reasons.
bool LearningSearch::is_implied(Bound bound, int depth) {
  if (needed_of_side_[bound.side] >= bound.value) return true;
  const std::int32_t position = trail_.origin(bound);
  if (position < 0) return true;
  if (depth == 0 || trail_[position].cause.kind == Cause::Kind::decision) return false;
  const std::size_t first = reason_.size();
  explain(trail_[position], position, bound.value);
  bool implied = true;
  for (std::size_t k = first; implied && k < reason_.size(); ++k) {
    implied = is_implied(reason_[k], depth - 1);
  }
  reason_.resize(first);
  return implied;
}

bool LearningSearch::learn() {
  analyse();
  // A bound is tested without itself, and against those still kept, so none can imply itself.
  std::size_t kept = 1;
  needed_of_side_[clause_[0].side] = clause_[0].value;
  for (std::size_t k = 1; k < clause_.size(); ++k) {
    const std::int32_t side = clause_[k].side;
    if (side == clause_[0].side) continue;
    const Bound bound{side, std::exchange(needed_of_side_[side], not_needed)};
    if (is_implied(bound, tuning::implication_depth)) continue;
    needed_of_side_[side] = bound.value;
    clause_[kept++] = bound;
  }
  clause_.resize(kept);

  std::int32_t target = 0;
  levels_.clear();
  for (std::size_t k = 0; k < kept; ++k) {
    needed_of_side_[clause_[k].side] = not_needed;
    const std::int32_t level = levels_.emplace_back(trail_[trail_.origin(clause_[k])].level);
    clause_[k] = !clause_[k];
    if (k > 0 && level > target) {
      target = level;
      std::swap(clause_[1], clause_[k]);
    }
  }
  std::sort(levels_.begin(), levels_.end());
  const auto levels = std::unique(levels_.begin(), levels_.end()) - levels_.begin();
  order_.fade();
  back_to(target);
  const std::int32_t clause = clauses_.add(trail_, clause_, static_cast<std::int32_t>(levels));
  return trail_.set(clause_[0], {Cause::Kind::clause, clause});
}

}  // namespace tauplus::solver
