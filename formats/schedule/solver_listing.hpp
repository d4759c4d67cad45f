#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/schedule/reading.hpp"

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

/// A solution in XML or JSON, as the lines `NAME VALUE` that other solvers write.
struct SolverListing {
  struct Row {
    std::string text;
    std::size_t line = 0;
  };
  SolverAnswer answer;
  std::vector<Row> rows;
};

/// CPLEX's `.sol`; of a pool of solutions, the best.
std::optional<SolverListing> cplex_listing(const Reading& reading, std::string_view content);
/// Gurobi's `.json`, or any other JSON that has variables with their values.
SolverListing json_listing(const Source& source);

}  // namespace tauplus::schedules
