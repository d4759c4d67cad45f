#include "solver/branching/trial_engine.hpp"

#include <algorithm>

#include "solver/bounds/time_frame.hpp"
#include "solver/branching/tuning.hpp"

namespace tauplus::solver {

TrialEngine::TrialEngine(const Context& context)
    : context_(context),
      incumbent_(context.incumbent),
      horizon_(sufficient_horizon(context.project)) {}

std::uint64_t TrialEngine::run(const Allowance& allowance) {
  const std::uint64_t allowed = allowance.steps.value_or(UINT64_MAX);
  std::uint64_t spent = 0;
  while (spent < allowed && !incumbent_.is_settled() && !allowance.deadline.passed()) {
    const std::uint64_t steps = std::min(tuning::conflicts_per_direction, allowed - spent);
    if (trial_ < incumbent_.lower_bound()) begin_trial();
    advance(next_direction(), steps);
    incumbent_.count(0, steps);
    spent += steps;
  }
  return spent;
}

void TrialEngine::begin_trial() {
  const Time bound = incumbent_.lower_bound();
  if (!stride_) stride_ = (last_trial() - bound) / tuning::trials_per_gap;
  trial_ = bound + *stride_;
  restart(0);
  restart(1);
}

std::size_t TrialEngine::next_direction() {
  ++turns_;
  if (!faster_ || trial_ < last_trial()) return turns_ % 2;
  return turns_ % tuning::turns_per_slower_direction == 0 ? 1 - *faster_ : *faster_;
}

void TrialEngine::advance(std::size_t direction, std::uint64_t steps) {
  trial_ = std::min(trial_, last_trial());
  if (!refute(direction, trial_, steps)) return;
  faster_ = direction;
  incumbent_.raise_bound(trial_ + 1);
  if (trial_ >= horizon_) incumbent_.prove_infeasible();
}

}  // namespace tauplus::solver
