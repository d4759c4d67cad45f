#include "solver/search/worker.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tauplus::solver {

Worker::Worker(const Problem& problem, Incumbent& incumbent,
               std::atomic<std::uint64_t>& met_bound_at, std::uint64_t seed, std::size_t number)
    : problem_(problem),
      incumbent_(incumbent),
      met_bound_at_(&met_bound_at),
      number_(number),
      random_(Random(seed).next() ^ Random(~std::uint64_t{number}).next()),
      forward_(problem, Direction::forward, deadline_),
      backward_(problem, Direction::backward, deadline_),
      sorter_(problem),
      keys_(problem.size()),
      found_(problem.size()) {}

void Worker::begin(const Allowance& allowance) {
  deadline_ = allowance.deadline;
  begun_at_ = used_;
  stop_at_ = used_ + std::min(allowance.steps.value_or(UINT64_MAX), UINT64_MAX - used_);
  time_used_ = 0;
  time_is_up_ = deadline_.passed();
}

void Worker::adopt(std::optional<Time> makespan, Time bound) {
  shortest_ = std::min<Time>(makespan.value_or(INT64_MAX), problem_.horizon() + 1);
  bound_ = bound;
}

void Worker::flush() {
  incumbent_.count(used_ - std::exchange(reported_, used_));
}

double Worker::progress() const {
  if (stop_at_ == UINT64_MAX) return time_used_;
  return static_cast<double>(used_ - begun_at_) / static_cast<double>(stop_at_ - begun_at_ + 1);
}

double Worker::schedules_left() const {
  if (stop_at_ != UINT64_MAX) return static_cast<double>(stop_at_ - used_);
  const double rate = static_cast<double>(used_ - begun_at_) / std::max(deadline_.elapsed(), 1e-6);
  return rate * deadline_.remaining();
}

void Worker::count() {
  ++used_;
  if (used_ % 16 != 0 && problem_.size() < 1000) return;
  time_used_ = deadline_.fraction_used();
  time_is_up_ = deadline_.passed();
  if (used_ % 1024 == 0 || problem_.size() >= 1000) flush();
}

bool Worker::build(Plan& plan, Direction direction, Cost limit, const ModeAdvice* advice) {
  if (must_stop()) return false;
  const bool built = decoder(direction).build(plan, limit, advice);
  count();
  if (built) consider(plan, direction);
  return built;
}

Decoder::Outcome Worker::rebuild(Plan& plan, Direction direction, Index first, Index last,
                                 Cost limit) {
  if (must_stop()) return Decoder::Outcome::abandoned;
  const auto outcome = decoder(direction).rebuild(plan, first, last, limit);
  count();
  if (outcome == Decoder::Outcome::built) consider(plan, direction);
  return outcome;
}

void Worker::consider(const Plan& plan, Direction direction) {
  const bool forward = direction == Direction::forward;
  const Time end = forward || problem_.is_shiftable() ? plan.length : backward_.end();
  if (!plan.is_valid || plan.length > end || end >= shortest_) return;
  for (Index j = 0; j < problem_.size(); ++j) {
    found_[j] = forward ? plan.starts[j] : end - plan.starts[j] - problem_.durations(plan.modes)[j];
  }
  shortest_ = end;
  const bool meets_bound = end <= bound_;
  incumbent_.offer(found_, used_ * 1024 + number_ % 1024, problem_.modes().to_choice(plan.modes));
  for (std::uint64_t known = *met_bound_at_; meets_bound && used_ < known;) {
    if (met_bound_at_->compare_exchange_weak(known, used_)) break;
  }
  if (meets_bound) stop_at_ = used_;
}

void Worker::mirror(const Plan& plan, Direction direction, Plan& mirrored) {
  const Period* durations = problem_.durations(plan.modes);
  const Period length = plan.length;
  const Index size = problem_.size();
  for (Index j = 0; j < size; ++j) mirrored.starts[j] = length - plan.starts[j] - durations[j];
  if (problem_.has_modes()) mirrored.modes = plan.modes;
  mirrored.length = length;
  mirrored.cost = plan.cost;
  mirrored.total_lateness = plan.total_lateness;
  std::reverse_copy(plan.list.begin(), plan.list.end(), mirrored.list.begin());
  sorter_.sort(mirrored.list, mirrored.starts, length);
  if (problem_.needs_repair()) sorter_.repair_precedence(mirrored.list, opposite(direction));
  if (problem_.needs_delays()) std::fill(mirrored.releases.begin(), mirrored.releases.end(), 0);
}

void Worker::aim_backward_at(Period length) {
  backward_.set_end(static_cast<Period>(std::clamp<Time>(length, 0, problem_.horizon())));
}

std::vector<Period> Worker::aim_and_find_latest(Period length, const Plan& backward) {
  aim_backward_at(length);
  std::vector<Period> latest = backward_.lone_starts(backward);
  const Period* durations = problem_.durations(backward.modes);
  for (Index j = 0; j < problem_.size(); ++j) {
    latest[j] = std::max(backward_.end() - latest[j] - durations[j], 0);
  }
  return latest;
}

void Worker::draw_list(Plan& plan, Direction direction, double noise) {
  const Problem::Side& side = problem_.side(direction);
  const Period longest = *std::max_element(side.tails.begin(), side.tails.end());
  const bool by_deadlines = direction == Direction::forward && problem_.has_deadlines();
  const auto spread = static_cast<Period>(std::min<double>(noise * longest, max_periods)) + 1;
  for (Index j = 0; j < problem_.size(); ++j) {
    // A cycle structure moves as one, because its lags leave little room between its members.
    const Index leader = problem_.cycle_structure(j).front();
    if (leader == j) found_[j] = static_cast<Time>(random_.below(spread));
    const Period latest =
        std::min(longest - side.tails[j], by_deadlines ? problem_.latest_starts()[j] : longest);
    keys_[j] = latest + static_cast<Period>(found_[leader]);
  }
  problem_.modes().draw(plan.modes, random_);
  random_.shuffle(plan.list);
  sorter_.sort(plan.list, keys_, longest + spread);
  sorter_.repair_precedence(plan.list, direction);
  std::fill(plan.releases.begin(), plan.releases.end(), 0);
}

void Worker::list_by_starts(const Starts& starts, Plan& plan) {
  const auto by_start = [&](Index a, Index b) {
    return std::pair(starts[a], a) < std::pair(starts[b], b);
  };
  std::sort(plan.list.begin(), plan.list.end(), by_start);
  sorter_.repair_precedence(plan.list, Direction::forward);
  for (Index j = 0; j < problem_.size(); ++j) {
    plan.releases[j] = static_cast<Period>(std::clamp<Time>(starts[j], 0, problem_.horizon()));
  }
}

}  // namespace tauplus::solver
