#include "solver/incumbent.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace tauplus::solver {

void Incumbent::offer(const Starts& starts, std::uint64_t rank, const ModeChoice& modes) {
  const Time length = project_.makespan(starts, modes);
  const std::scoped_lock lock(guard_);
  if (makespan_ && std::pair(length, rank) >= std::pair(*makespan_, rank_)) return;
  result_.solution.starts = starts;
  result_.solution.modes = modes;
  makespan_ = length;
  rank_ = rank;
  report();
}

void Incumbent::raise_bound(Time bound) {
  const std::scoped_lock lock(guard_);
  bound_ = std::max(bound_, bound);
}

void Incumbent::prove_infeasible() {
  const std::scoped_lock lock(guard_);
  infeasible_ = true;
}

void Incumbent::count(std::uint64_t schedules, std::uint64_t conflicts) {
  const std::scoped_lock lock(guard_);
  result_.schedules += schedules;
  result_.conflicts += conflicts;
  if (options_.on_progress && deadline_.elapsed() > reported_at_ + 0.2) report();
}

void Incumbent::note(std::string text) {
  const std::scoped_lock lock(guard_);
  result_.notes.push_back(std::move(text));
}

std::optional<Starts> Incumbent::starts() const {
  const std::scoped_lock lock(guard_);
  return result_.solution.starts;
}

ModeChoice Incumbent::modes() const {
  const std::scoped_lock lock(guard_);
  return result_.solution.modes;
}

std::optional<Time> Incumbent::makespan() const {
  const std::scoped_lock lock(guard_);
  return makespan_;
}

Time Incumbent::lower_bound() const {
  const std::scoped_lock lock(guard_);
  return bound_;
}

bool Incumbent::is_settled() const {
  const std::scoped_lock lock(guard_);
  return infeasible_ || (makespan_ && *makespan_ <= bound_);
}

SolveResult Incumbent::result() const {
  const std::scoped_lock lock(guard_);
  if (makespan_ && (infeasible_ || *makespan_ < bound_)) {
    throw std::logic_error("internal error: the solver found a schedule that its proof rules out");
  }
  SolveResult result = result_;
  result.seconds = deadline_.elapsed();
  if (infeasible_) {
    result.solution.status = Status::infeasible;
    return result;
  }
  result.solution.lower_bound = bound_;
  if (makespan_) result.solution.status = *makespan_ == bound_ ? Status::optimal : Status::feasible;
  return result;
}

void Incumbent::report() {
  if (!options_.on_progress) return;
  reported_at_ = deadline_.elapsed();
  options_.on_progress({reported_at_, result_.schedules, makespan_, bound_});
}

}  // namespace tauplus::solver
