#include "solver/provable_bound.hpp"

#include "model/error.hpp"
#include "solver/deadline.hpp"

namespace tauplus::solver {

Time provable_bound(Time end, const SolveOptions& options,
                    const std::function<void(Time, const SolveOptions&)>& certify) {
  // A trial that fails spends its whole part, and a bisection seldom fails more often than this.
  constexpr int parts = 4;
  const Deadline deadline(options.time_limit, options.stop);
  SolveOptions part = options;
  if (options.conflicts) part.conflicts = *options.conflicts / parts;
  Time proved = 0;
  while (end - proved > 1 && !deadline.passed()) {
    if (options.time_limit)
      part.time_limit = deadline.after(*options.time_limit / parts).remaining();
    const Time trial = proved + (end - proved) / 2;
    try {
      certify(trial, part);
      proved = trial;
    } catch (const Error&) {
      end = trial;
    }
  }
  return proved;
}

}  // namespace tauplus::solver
