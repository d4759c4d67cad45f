#pragma once

#include <optional>
#include <string>

#include "solver/solve.hpp"

namespace tauplus {

/// A proof that a DRAT checker such as drat-trim can confirm without trusting the SAT solver.
struct Certificate {
  /// DIMACS CNF. Its comments state the claim and give each activity's variables.
  std::string formula;
  /// DRAT, as text.
  std::string proof;
};

/// Proves that no schedule ends before `end` or, without `end`, that there is none at all. To keep
/// what must be trusted small, the formula narrows windows by the lags' longest paths only.
/// Uses the options' time, conflict and memory limits and `stop`. Throws Error, with the reason, if
/// the claim is false or a limit is met.
Certificate certify(const Instance& instance, std::optional<Time> end,
                    const SolveOptions& options = {});
/// The same over all modes. The formula has every mode and budget, even those that play no part.
Certificate certify(const MultiModeInstance& instance, std::optional<Time> end,
                    const SolveOptions& options = {});

}  // namespace tauplus
