#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/schedule/reading.hpp"
#include "formats/schedule/solver_answer.hpp"

/// What a solver wraps around a schedule, which may itself have any layout.
namespace tauplus::schedules {

/// The solution that counts.
struct Unwrapped {
  /// Empty if the solver has none. Blank lines before it keep its lines' numbers.
  std::string text;
  /// Such as "MiniZinc's output".
  std::string form;
  std::optional<Status> status;
  /// What follows it in the file, likewise.
  std::string rest = {};
  /// In place of `text`, a MIP solver's variables as the lines `NAME VALUE` that others write.
  struct Variable {
    std::string text;
    std::size_t line = 0;
  };
  std::vector<Variable> variables = {};
  std::optional<SolverAnswer> answer = {};
};

/// Solutions between MiniZinc's status lines, of which the last counts.
std::optional<Unwrapped> unwrap_minizinc(const Reading& reading, const Source& source);
/// CPLEX's `.sol`; of a pool of solutions, the best.
std::optional<Unwrapped> unwrap_cplex(const Reading& reading, const Source& source);
/// Gurobi's `.json`, or any other JSON that has our exported model's variables with their values.
std::optional<Unwrapped> unwrap_json_variables(const Reading& reading, const Source& source);

}  // namespace tauplus::schedules
