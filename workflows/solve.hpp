#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "formats/text/source.hpp"
#include "model/multi_mode.hpp"
#include "model/stated_schedule.hpp"
#include "solver/solve.hpp"

namespace tauplus {

struct SolveRequest {
  SolveOptions options;
  /// Fixes the modes by a rule. Without one, the solver chooses them.
  std::optional<ModeRule> mode_rule;
  /// A schedule to start from, in any form.
  std::optional<Source> warm_start;
  /// What messages call the instance; by default its name.
  std::string file;
  /// What was doubtful when the instance was read. With any, it is never called infeasible.
  Warnings doubts;
};

struct Solved {
  /// What holds for the instance as given. Its schedule has passed the validator.
  Solution solution;
  std::optional<Time> makespan;
  /// The solver's own result and effort. Under a mode rule its bound and status hold for those
  /// modes only, so `solution` has neither.
  SolveResult run;
  /// The modes that a rule fixed, if there was a choice.
  ModeChoice fixed_modes;
};

/// The one way from an instance to a checked solution. Throws Error if the solver does not apply,
/// or if the rule's modes break a budget.
Solved solve_instance(const MultiModeInstance& instance, const SolveRequest& request,
                      Warnings& warnings);

/// The makespan of a schedule of ours, from the validator. A violation is a fault of the program,
/// so it throws std::logic_error.
Time checked_makespan(const MultiModeInstance& instance, const Solution& solution);

/// Throws Error if `solution` calls an instance infeasible that was read with doubts.
void require_certain_infeasibility(const Solution& solution, const std::string& file,
                                   const Warnings& doubts);

/// Writes PREFIX.cnf and PREFIX.drat for the run's lower bound or infeasibility, or for the claim
/// that no schedule ends before `before`. Returns a sentence that says what they prove.
std::string write_proof(const MultiModeInstance& instance, const Solved& solved,
                        const std::string& prefix, std::optional<Time> before,
                        const SolveOptions& options);

/// The schedule file in the format of `file`'s extension: CSV, YAML, or else JSON.
std::string schedule_file_text(const std::filesystem::path& file, const MultiModeInstance& instance,
                               const Solution& solution);

/// "NAME: optimal, makespan 9, lower bound 9 (the effort)", and a line for each sentence of an
/// explanation.
std::string solve_summary(const std::string& name, const Solved& solved);

}  // namespace tauplus
