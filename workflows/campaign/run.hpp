#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/stated_schedule.hpp"

namespace tauplus::campaign {

/// A schedule's status, or from `invalid` on, what went wrong.
enum class Outcome {
  optimal,
  feasible,
  infeasible,
  unknown,
  invalid,
  false_claim,
  unreadable,
  crash,
  timeout
};

std::string_view to_string(Outcome outcome);
std::optional<Outcome> parse_outcome(std::string_view name);

/// One solver's attempt at one instance with one seed.
struct Run {
  std::string instance;
  std::string solver;
  std::uint64_t seed = 1;

  /// What it was made with. A campaign resumes only if these are unchanged.
  std::string fingerprint;
  std::string command;
  double time_limit = 0;

  Outcome outcome = Outcome::unknown;
  double seconds = 0;
  /// The validator's, and only of a schedule that meets every constraint.
  std::optional<Time> makespan;
  /// The solver's claim.
  std::optional<Time> lower_bound;
  /// In the instance's order, valid or not; empty if it gave no schedule.
  std::vector<std::optional<Time>> starts;
  /// What went wrong, in words.
  std::string detail;

  bool solved() const { return outcome == Outcome::optimal || outcome == Outcome::feasible; }
  bool failed() const { return outcome >= Outcome::invalid; }
  StatedSchedule schedule() const;
};

/// Null if there is none.
const Run* find_run(const std::vector<Run>& runs, std::string_view solver, std::uint64_t seed);

/// Sets the outcome, and all that goes with it, from what a solver stated.
void judge(Run& run, const Instance& instance, const StatedSchedule& stated);

/// Makes the outcome `false_claim` if a valid schedule of this makespan, which `owner` found,
/// refutes the run's claim of optimality, infeasibility or a lower bound.
void refute(Run& run, Time makespan, std::string_view owner);

}  // namespace tauplus::campaign
