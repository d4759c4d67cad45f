#pragma once

#include <optional>
#include <string_view>

#include "model/schedule.hpp"

namespace tauplus::schedules {

/// What a MIP solver says of its run.
struct SolverAnswer {
  std::string_view solver = "a MIP solver";
  std::optional<Status> status;
  /// Its "optimal" allows no gap by default.
  bool exact = false;
  /// Only that solver words it so. Anyone's script may print "Status: infeasible".
  bool unmistakable = false;
  /// The bound that it proved, if it says.
  std::optional<double> bound;

  bool has_no_solution() const { return status == Status::infeasible || status == Status::unknown; }
};

/// From the last status line of a solution file or a log.
SolverAnswer solver_answer(std::string_view content);
/// From words in lower case, such as "integer optimal solution".
Status solver_status(std::string_view words);

}  // namespace tauplus::schedules
