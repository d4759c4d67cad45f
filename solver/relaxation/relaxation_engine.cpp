#include "solver/relaxation/relaxation_engine.hpp"

#include <algorithm>
#include <utility>

#include "solver/bounds/time_frame.hpp"
#include "solver/relaxation/relaxed_bound.hpp"
#include "solver/relaxation/tuning.hpp"

namespace tauplus::solver {
namespace {

double share_by_gap(const Incumbent& incumbent) {
  const auto shortest = incumbent.makespan();
  if (!shortest) return tuning::least_relaxation_share;
  const double gap =
      1 - static_cast<double>(incumbent.lower_bound()) / static_cast<double>(*shortest);
  return std::clamp(tuning::relaxation_share_per_gap * gap, tuning::least_relaxation_share,
                    tuning::most_relaxation_share);
}

/// What the limits of the whole search are worth.
double search_effort(const Context& context) {
  const SolveOptions& options = context.options;
  if (!options.schedules && !options.conflicts) {
    return context.deadline.remaining() * tuning::relaxation_effort_per_second;
  }
  return static_cast<double>(options.schedules.value_or(0)) *
             static_cast<double>(context.instance.size()) * tuning::effort_per_placement +
         static_cast<double>(options.conflicts.value_or(0)) * tuning::effort_per_conflict;
}

}  // namespace

std::uint64_t RelaxationEngine::run(const Allowance& allowance) {
  Incumbent& incumbent = context_.incumbent;
  if (incumbent.is_settled() || allowance.deadline.passed() || std::exchange(has_run_, true)) {
    return 0;
  }
  const double share = share_by_gap(incumbent);
  const double effort = std::min(share * search_effort(context_), tuning::most_relaxation_effort);
  // On a slow or busy machine, the effort takes longer than it was meant to.
  const Deadline deadline = allowance.deadline.share(context_.is_paced_by_time() ? 2 * share : 1);
  const Time bound = relaxed_bound(
      context_.instance, context_.network, context_.bounds.earliest, incumbent.lower_bound(),
      {static_cast<Effort>(effort), deadline, context_.distances ? &*context_.distances : nullptr});
  incumbent.raise_bound(bound);
  if (!context_.has_choices() && bound > sufficient_horizon(context_.instance)) {
    incumbent.prove_infeasible();
  }
  return 0;
}

}  // namespace tauplus::solver
