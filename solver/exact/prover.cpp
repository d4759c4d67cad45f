#include "solver/exact/prover.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace tauplus::solver {

using Answer = SatSolver::Answer;

Prover::Prover(const Project& project, Encoding encoding, Time end, Incumbent& incumbent)
    : size_(project.size()),
      encoding_(std::move(encoding)),
      incumbent_(incumbent),
      encoded_end_(end),
      end_(end) {}

/// Demands a schedule shorter than the incumbent's.
void Prover::follow_incumbent() {
  const auto best = incumbent_.makespan();
  if (!best) return;
  const Time end = *best - 1;
  if (end >= end_) return;
  end_ = end;
  for (std::size_t j = 0; j < size_; ++j) sat_->require(encoding_.finish(j).by(end));
}

Answer Prover::ask(Time end, std::uint64_t conflicts, const Deadline& deadline) {
  const std::uint64_t before = sat_->conflicts();
  if (before >= stop_at_ || deadline.passed()) return Answer::unknown;
  std::vector<Literal> assumptions;
  for (std::size_t j = 0; j < size_ && end < end_; ++j) {
    if (encoding_.finish(j).by(end) != always) assumptions.push_back(encoding_.finish(j).by(end));
  }
  const Answer answer = sat_->solve(assumptions, std::min(conflicts, stop_at_ - before), deadline);
  incumbent_.count(0, sat_->conflicts() - before);
  if (answer == Answer::satisfiable) {
    const auto is_true = [&](Literal literal) { return sat_->is_true(literal); };
    incumbent_.offer(encoding_.decode(is_true), UINT64_MAX, encoding_.modes().decode(is_true));
    follow_incumbent();
  } else if (answer == Answer::unsatisfiable) {
    incumbent_.raise_bound(end + 1);
    if (end == end_ && !incumbent_.makespan()) incumbent_.prove_infeasible();
  }
  return answer;
}

/// Refutes short makespans while that is cheap, so that a search that is cut off has a good bound.
void Prover::probe_lower_bound(const Deadline& deadline) {
  for (Time step = 1; incumbent_.lower_bound() < end_; step *= 2) {
    const Time bound = incumbent_.lower_bound();
    const Time trial = bound + std::min(step - 1, (end_ - bound) / 2);
    if (ask(trial, round_ / tuning::probes_per_round, deadline) != Answer::unsatisfiable) return;
  }
}

std::uint64_t Prover::run(std::uint64_t conflicts, const Deadline& deadline) {
  if (!sat_) {
    sat_ = std::make_unique<SatSolver>();
    if (!sat_->load(encoding_.formula(), deadline)) {
      sat_.reset();
      return 0;
    }
  }
  const std::uint64_t before = sat_->conflicts();
  stop_at_ = before + std::min(conflicts, UINT64_MAX - before);
  follow_incumbent();
  while (!incumbent_.is_settled() && sat_->conflicts() < stop_at_ && !deadline.passed()) {
    const Answer answer = ask(end_, round_, deadline);
    const Time gap = end_ - incumbent_.lower_bound();
    if (answer == Answer::satisfiable && gap > tuning::wide_gap) {
      ask(end_ - gap / tuning::leaps_per_gap, round_ / tuning::leaps_per_gap, deadline);
    }
    if (answer != Answer::unknown) continue;
    probe_lower_bound(deadline);
    round_ = std::min(2 * round_, tuning::longest_round);
  }
  return sat_->conflicts() - before;
}

}  // namespace tauplus::solver
