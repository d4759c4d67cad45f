#include "solver/exact/sat_engine.hpp"

#include <algorithm>
#include <utility>

#include "solver/bounds/time_frame.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {

std::size_t encoding_limit(const Context& context) {
  const std::size_t limit = context.memory_limit();
  if (context.options.algorithm == Algorithm::exact || !context.is_paced_by_time()) return limit;
  const double worth =
      context.deadline.remaining() * tuning::clauses_worth_a_second * Formula::bytes_per_clause;
  return static_cast<std::size_t>(std::min(worth, static_cast<double>(limit)));
}

/// Makes a prover for the schedules that beat the incumbent, unless the present one still suits.
void SatEngine::encode(const Deadline& deadline) {
  const Instance& instance = context_.instance;
  Incumbent& incumbent = context_.incumbent;
  const auto shortest = incumbent.makespan();
  const Time end = shortest ? *shortest - 1 : sufficient_horizon(context_.project);
  // The knapsacks of modes are only as tight as the end that they were made for.
  const Time percent = context_.has_choices() ? 100 : tuning::percent_to_encode_anew;
  if (prover_ ? end == prover_->encoded_end() || end * 100 > prover_->encoded_end() * percent
              : end >= declined_end_) {
    return;
  }
  prover_.reset();
  auto windows = Propagation(instance, context_.network)
                     .narrow(context_.bounds.earliest, end, tuning::effort_for_windows);
  if (!windows) {
    shortest ? incumbent.raise_bound(*shortest) : incumbent.prove_infeasible();
    return;
  }
  const Distances* distances = context_.distances ? &*context_.distances : nullptr;
  auto encoding = Encoding::make(context_.project, *windows,
                                 {encoding_limit(context_), distances, false, end, true}, deadline);
  if (encoding) prover_.emplace(context_.project, std::move(*encoding), end, incumbent);
  if (!encoding && !deadline.passed()) declined_end_ = end;
}

double SatEngine::seconds_to_free() const {
  return prover_ ? static_cast<double>(prover_->clauses()) / tuning::clauses_freed_per_second : 0;
}

std::uint64_t SatEngine::run(const Allowance& allowance) {
  encode(allowance.deadline);
  if (!prover_) return 0;
  const double seconds =
      std::min(allowance.deadline.remaining(), context_.deadline.remaining() - seconds_to_free());
  return prover_->run(allowance.steps.value_or(UINT64_MAX), context_.deadline.after(seconds));
}

}  // namespace tauplus::solver
