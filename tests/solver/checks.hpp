#pragma once

#include <gtest/gtest.h>

#include <optional>

#include "solver/engine.hpp"
#include "solver/solve.hpp"
#include "tests/support/tiny_instances.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {

inline std::optional<Time> optimum_of(const Instance& instance) {
  const auto best = brute_force(instance);
  return best ? std::optional(makespan(instance, *best)) : std::nullopt;
}

inline std::optional<Time> makespan_of(const Instance& instance, const SolveResult& result) {
  const auto& starts = result.solution.starts;
  return starts ? std::optional(makespan(instance, *starts)) : std::nullopt;
}

inline SolveOptions options_for(Algorithm algorithm, std::optional<std::uint64_t> schedules = {}) {
  SolveOptions options;
  options.algorithm = algorithm;
  options.schedules = schedules;
  options.explain = false;
  return options;
}

/// What an engine needs to run with no help from the others.
struct LoneEngine {
  explicit LoneEngine(const Instance& instance)
      : incumbent(instance, options, deadline),
        context{instance, options, deadline, incumbent, LagNetwork(instance)} {
    context.bounds.earliest = context.network.longest_paths().earliest;
  }
  SolveOptions options = options_for(Algorithm::exact);
  solver::Deadline deadline;
  solver::Incumbent incumbent;
  solver::Context context;
};

/// Whether the schedule is valid and no claim of the result goes against the known optimum.
inline ::testing::AssertionResult is_truthful(const Instance& instance, const SolveResult& result,
                                              std::optional<Time> optimum) {
  const Solution& solution = result.solution;
  const auto wrong = [&](const char* what) {
    return ::testing::AssertionFailure() << instance.name() << ": " << what;
  };
  if (solution.starts && !validate(instance, *solution.starts).valid()) return wrong("invalid");
  if (solution.starts && (!optimum || makespan_of(instance, result) < optimum)) {
    return wrong("better than the optimum");
  }
  if (solution.status == Status::infeasible && optimum) return wrong("false infeasible");
  if (solution.status == Status::optimal && makespan_of(instance, result) != optimum) {
    return wrong("false optimal");
  }
  if (optimum && solution.lower_bound > optimum) return wrong("bound above the optimum");
  return ::testing::AssertionSuccess();
}

}  // namespace tauplus::testing
