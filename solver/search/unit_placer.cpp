#include "solver/search/unit_placer.hpp"

#include <algorithm>

#include "solver/bounds/time_frame.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {

UnitPlacer::UnitPlacer(const Problem& problem, Direction direction, Random& random,
                       const Deadline& deadline)
    : problem_(problem),
      forward_(direction == Direction::forward),
      side_(problem.side(direction)),
      heads_(side_.heads),
      random_(random),
      deadline_(deadline),
      free_(side_.requests),
      leaving_(problem.size()),
      entering_(problem.size()),
      states_(problem.size(), State::ahead),
      starts_(problem.size()),
      urgency_(problem.size()),
      has_moved_(problem.size()) {
  const std::vector<Profile> capacities = problem.capacities(direction, problem.horizon());
  free_.set_capacities(capacities);
  if (capacities_vary(problem.instance())) bare_.emplace(side_.requests).set_capacities(capacities);
  for_each_side(problem.project().lags(), [&](const Lag& lag, LagSide) {
    Arc arc{static_cast<Index>(lag.from), static_cast<Index>(lag.to)};
    if (!forward_) std::swap(arc.from, arc.to);
    leaving_[arc.from].push_back(static_cast<Index>(arcs_.size()));
    entering_[arc.to].push_back(static_cast<Index>(arcs_.size()));
    sides_.push_back(lag);
    arcs_.push_back(arc);
  });
  for (Index j = 0; j < problem.size() && !forward_; ++j) {
    const Time due = problem.instance().activity(j).deadline.value_or(problem.horizon());
    heads_[j] = static_cast<Period>(std::max<Time>(heads_[j], problem.horizon() - due));
  }
}

void UnitPlacer::measure(Index arc) {
  const ModeSpace& space = problem_.modes();
  const Lag& lag = sides_[arc];
  const auto from = static_cast<Index>(lag.from);
  const auto to = static_cast<Index>(lag.to);
  const Time first = space.duration(mode_of(from));
  const Time second = space.duration(mode_of(to));
  const Time length = lag.after + lag.offset(first, second) + (forward_ ? 0 : second - first);
  const bool holds = lag.holds_in(mode_of(from) - space.first(from), mode_of(to) - space.first(to));
  const Time periods = side_.requests.periods();
  arcs_[arc].length =
      static_cast<Period>(holds ? std::clamp(length, -periods, periods + 1) : -periods);
}

/// Gives an activity that is not placed another mode, if the budgets allow it.
void UnitPlacer::change_mode(Index activity) {
  const ModeSpace& space = problem_.modes();
  const Index other = space.draw_other(modes_, activity, random_);
  if (!space.affords(modes_, modes_.chosen[activity], other)) return;
  space.set(modes_, activity, other);
  for (const Index arc : leaving_[activity]) measure(arc);
  for (const Index arc : entering_[activity]) measure(arc);
}

void UnitPlacer::begin(const Assignment& modes, std::int64_t effort) {
  effort_ = effort;
  for (Index j = 0; j < problem_.size(); ++j) {
    if (states_[j] == State::placed) free_.give_back(mode_of(j), starts_[j]);
    states_[j] = State::ahead;
  }
  modes_ = modes;
  for (std::size_t arc = 0; arc < arcs_.size(); ++arc) measure(static_cast<Index>(arc));
}

void UnitPlacer::take_out(Index activity) {
  free_.give_back(mode_of(activity), starts_[activity]);
  states_[activity] = State::waiting;
  waiting_.emplace(-turn_of(activity), activity);
}

/// Where the activity would fit from `first` on if nothing were placed; at most just past the
/// table.
Period UnitPlacer::fit_alone(Index activity, Period first) {
  const Period last = last_start(activity);
  const Period start = bare_ ? bare_->place(mode_of(activity), first, last) : first;
  if (bare_ && start <= last) bare_->give_back(mode_of(activity), start);
  return start <= last ? start : side_.requests.periods() + 1;
}

Period UnitPlacer::least_start(Index activity) {
  Period start = heads_[activity];
  for (const Index k : entering_[activity]) {
    const Arc& arc = arcs_[k];
    if (states_[arc.from] != State::ahead) start = std::max(start, starts_[arc.from] + arc.length);
  }
  return fit_alone(activity, start);
}

/// Whether a placed activity would have to move if this one started so late.
bool UnitPlacer::would_evict(Index activity, Period start) {
  bool evicts = false;
  trail_.assign(1, {activity, std::exchange(starts_[activity], start)});
  for (std::size_t next = 0; next < trail_.size() && !evicts; ++next) {
    for (const Index k : leaving_[trail_[next].first]) {
      const auto [from, to, length] = arcs_[k];
      if (states_[to] == State::ahead || starts_[to] >= starts_[from] + length) continue;
      const Period needed = fit_alone(to, starts_[from] + length);
      evicts = states_[to] == State::placed || needed > last_start(to) || --effort_ <= 0;
      if (evicts) break;
      trail_.emplace_back(to, std::exchange(starts_[to], needed));
    }
  }
  for (; !trail_.empty(); trail_.pop_back()) starts_[trail_.back().first] = trail_.back().second;
  return evicts;
}

/// Takes out the members that run while the activity would at its least start.
void UnitPlacer::make_room(Unit unit, Index activity) {
  const auto finish = [&](Index j) { return starts_[j] + problem_.modes().duration(mode_of(j)); };
  for (const Index j : unit) {
    if (states_[j] != State::placed || starts_[j] >= finish(activity) ||
        finish(j) <= starts_[activity])
      continue;
    free_.give_back(mode_of(j), starts_[j]);
    states_[j] = State::waiting;
    starts_[j] = least_start(j);
    waiting_.emplace(-turn_of(j), j);
  }
}

/// Makes the members wait at their earliest starts. False if those lie past the table.
bool UnitPlacer::open(Unit unit) {
  for (const Index j : unit) {
    starts_[j] = least_start(j);
    states_[j] = State::waiting;
    waiting_.emplace(-turn_of(j), j);
    moved_.push_back(j);
    has_moved_[j] = 1;
  }
  return push_others();
}

/// False if a start passes the table, or the modes make the lags contradict each other.
bool UnitPlacer::push_others() {
  const std::size_t most = (waiting_.size() + 1) * states_.size();
  bool holds = true;
  for (std::size_t next = 0; next < moved_.size(); ++next) {
    const Index j = moved_[next];
    has_moved_[j] = 0;
    holds = holds && --effort_ > 0 && next < most && starts_[j] <= last_start(j);
    if (!holds) continue;
    for (const Index k : leaving_[j]) {
      const auto [from, to, length] = arcs_[k];
      if (states_[to] == State::ahead || starts_[to] >= starts_[from] + length) continue;
      if (states_[to] == State::placed) {
        take_out(to);
        ++evictions_;
      }
      starts_[to] = fit_alone(to, starts_[from] + length);
      if (std::exchange(has_moved_[to], 1) == 0) moved_.push_back(to);
    }
  }
  moved_.clear();
  return holds;
}

/// Takes the capacity at the first fit, perhaps after making room, and returns that start.
Period UnitPlacer::find_place(Unit unit, Index activity) {
  const Period start = free_.place(mode_of(activity), starts_[activity], last_start(activity));
  if (start == starts_[activity] || start > last_start(activity) || unit.size() == 1 ||
      random_.chance(push_chance_) || !would_evict(activity, start)) {
    return start;
  }
  free_.give_back(mode_of(activity), start);
  make_room(unit, activity);
  const double step = random_.unit() * (1 + tuning::urgency_step * problem_.mean_duration());
  const double urgency = random_.chance(tuning::calming_chance) ? 0 : urgency_[activity] + step;
  urgency_[activity] = static_cast<Period>(std::min<double>(urgency, max_periods));
  if (deadline_.passed()) effort_ = 0;
  return free_.place(mode_of(activity), starts_[activity], last_start(activity));
}

/// False if the unit has to begin again.
bool UnitPlacer::place_waiting(Unit unit) {
  while (!waiting_.empty()) {
    const auto [turn, j] = waiting_.top();
    waiting_.pop();
    if (states_[j] != State::waiting) continue;
    if (-turn < turn_of(j)) {
      waiting_.emplace(-turn_of(j), j);
      continue;
    }
    const Period start = --effort_ > 0 ? find_place(unit, j) : INT32_MAX;
    if (start > last_start(j)) {
      waiting_.emplace(turn, j);
      return false;
    }
    states_[j] = State::placed;
    if (start == std::exchange(starts_[j], start)) continue;
    moved_.push_back(j);
    const std::int64_t before = evictions_;
    if (!push_others()) return false;
    if (evictions_ == before) continue;
    if (deadline_.passed()) return false;
    if (problem_.has_modes() && random_.chance(tuning::other_modes_chance)) return false;
  }
  return true;
}

/// Moves the unit as a whole to the first place where it fits, which takes back its creeping.
void UnitPlacer::move_left(Unit unit) {
  Period shift = INT32_MAX;
  for (const Index j : unit) {
    free_.give_back(mode_of(j), starts_[j]);
    states_[j] = State::waiting;
    shift = std::min(shift, starts_[j] - heads_[j]);
  }
  for (const Index j : unit) {
    for (const Index k : entering_[j]) {
      const Arc& arc = arcs_[k];
      if (states_[arc.from] != State::placed) continue;
      shift = std::min(shift, starts_[j] - starts_[arc.from] - arc.length);
    }
  }
  // A member that failed is likely to fail again, so it moves to the front.
  std::vector<Index> order(unit.begin(), unit.end());
  for (auto next = order.begin(); next != order.end();) {
    const Period start = free_.place(mode_of(*next), starts_[*next] - shift, starts_[*next]);
    if (start == starts_[*next] - shift) {
      ++next;
      continue;
    }
    if (start <= starts_[*next]) free_.give_back(mode_of(*next), start);
    for (auto j = order.begin(); j != next; ++j) free_.give_back(mode_of(*j), starts_[*j] - shift);
    effort_ -= next - order.begin() + 1;
    shift = effort_ > 0 ? std::max(0, std::min(starts_[*next] - start, shift - 1)) : 0;
    std::rotate(order.begin(), next, next + 1);
    next = order.begin();
  }
  for (const Index j : unit) {
    starts_[j] -= shift;
    states_[j] = State::placed;
  }
}

bool UnitPlacer::place(Unit unit) {
  const std::int64_t before = evictions_;
  const auto size = static_cast<std::int64_t>(unit.size());
  std::int64_t allowed = tuning::first_attempt_steps * size;
  for (std::size_t attempt = 0;; ++attempt, allowed += allowed / tuning::attempts_to_grow) {
    const std::int64_t spare = std::max<std::int64_t>(effort_ - allowed, 0);
    effort_ -= spare;
    push_chance_ = tuning::push_chances[attempt % tuning::push_chances.size()];
    const bool holds = open(unit) && place_waiting(unit);
    effort_ += spare - size;
    if (holds) break;
    if (effort_ <= 0 || deadline_.passed()) return false;
    allowed = std::min(allowed, effort_);
    for (const Index j : unit) {
      if (states_[j] == State::placed) free_.give_back(mode_of(j), starts_[j]);
      states_[j] = State::ahead;
      urgency_[j] = 0;
    }
    if (problem_.has_modes()) change_mode(unit[random_.below(unit.size())]);
  }
  if (evictions_ > before) move_left(unit);
  return true;
}

}  // namespace tauplus::solver
