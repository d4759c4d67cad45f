#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/multi_mode.hpp"
#include "model/stated_schedule.hpp"

namespace tauplus::campaign {

/// A schedule's status, or from `invalid` to `timeout`, what went wrong.
enum class Outcome {
  optimal,
  feasible,
  infeasible,
  unknown,
  invalid,
  false_claim,
  unreadable,
  crash,
  timeout,
  /// Not run, since the format that the solver asks for cannot hold the instance.
  skipped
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
  /// The rule that fixed the modes, for which alone the outcome and the bound then hold; or empty.
  std::string mode_rule;
  /// See Contender. Empty in the first release's runs.
  std::string program_hash;

  Outcome outcome = Outcome::unknown;
  double seconds = 0;
  /// The validator's, and only of a schedule that meets every constraint.
  std::optional<Time> makespan;
  /// The solver's claim.
  std::optional<Time> lower_bound;
  /// In the instance's order, valid or not; empty if it gave no schedule.
  std::vector<std::optional<Time>> starts;
  /// Those of `starts`; empty where the solver had no choice.
  ModeChoice modes;
  /// What went wrong, in words.
  std::string detail;

  bool solved() const { return outcome == Outcome::optimal || outcome == Outcome::feasible; }
  bool failed() const { return outcome >= Outcome::invalid && outcome <= Outcome::timeout; }
  StatedSchedule schedule() const;
  /// Ends it without a schedule or a claim.
  void fail(Outcome how, std::string why);
};

/// Null if there is none.
const Run* find_run(const std::vector<Run>& runs, std::string_view solver, std::uint64_t seed);

/// Sets the outcome, and all that goes with it, from what a solver stated.
void judge(Run& run, const MultiModeInstance& instance, const StatedSchedule& stated);

/// Makes the outcome `false_claim` if a valid schedule of this makespan, which `owner` found,
/// refutes the run's claim of optimality, infeasibility or a lower bound.
void refute(Run& run, Time makespan, std::string_view owner);

}  // namespace tauplus::campaign
