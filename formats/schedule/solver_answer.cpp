#include "formats/schedule/solver_answer.hpp"

#include <algorithm>
#include <array>

#include "formats/schedule/schedule_text.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

/// How a status line begins, in lower case, and whose it is.
struct StatusLine {
  std::string_view beginning;
  std::string_view solver;
  bool exact = false;
  bool unmistakable = true;
};

constexpr std::array<StatusLine, 15> status_lines{{
    {"model status", "HiGHS"},
    {"result - ", "CBC", true, false},
    {"problem is infeasible", "CBC", true, false},
    {"scip status", "SCIP", true},
    {"solution status:", "SCIP", true, false},
    {"no solution available", "SCIP", true},
    {"status:     ", "GLPK", true, false},
    {"c status:     ", "GLPK", true},
    {"problem has no ", "GLPK", true},
    {"mip - ", "CPLEX"},
    {"optimal solution found (tolerance", "Gurobi"},
    {"model is infeasible", "Gurobi", false, false},
    {"this problem is infeasible", "lp_solve", false, false},
    {"status:", "a MIP solver", false, false},
    {"status  ", "a MIP solver", false, false},
}};

/// As "Stopped on time - objective value 43". "Optimal objective 43" is a line of someone's log.
bool is_cbc_status(const std::string& line) {
  const std::size_t objective = line.find("objective");
  return objective != std::string::npos && objective > sizeof("optimal ") &&
         line.find("value", objective) != std::string::npos &&
         is_among(words_of(line).front(), "optimal infeasible integer stopped unbounded status");
}

}  // namespace

Status solver_status(std::string_view words) {
  const auto says = [&](std::initializer_list<std::string_view> parts) {
    return std::any_of(parts.begin(), parts.end(), [&](std::string_view part) {
      return words.find(part) != std::string_view::npos;
    });
  };
  if (says({"unbounded", "no integer solution", "no solution", "undefined", "not solved",
            "status unknown", "intermediate"}))
    return Status::unknown;
  if (says({"infeasible", "integer empty", "problem has no "})) return Status::infeasible;
  // "Optimal (within gap tolerance)" is no proof.
  return says({"optimal"}) && !says({"gap", "non-optimal", "suboptimal", "not optimal"})
             ? Status::optimal
             : Status::feasible;
}

SolverAnswer solver_answer(std::string_view content) {
  SolverAnswer answer;
  bool glpk = false;
  for (std::string_view rest = content; !rest.empty();) {
    const std::string_view raw = text::trim(text::take_line(rest));
    if (raw.empty() || !text::is_letter(raw[0]) || text::lower(raw[0]) == 'x') continue;
    std::string line = text::lower(raw);
    glpk = glpk || line.starts_with("non-zeros:");
    if (is_cbc_status(line)) {
      answer = {"CBC", solver_status(line), true, true};
      continue;
    }
    const auto* known =
        std::find_if(status_lines.begin(), status_lines.end(), [&](const StatusLine& one) {
          return line.starts_with(one.beginning) && (glpk || one.beginning != "status:     ");
        });
    if (known == status_lines.end() || (answer.unmistakable && !known->unmistakable)) continue;
    // SCIP says why before it says that it has no solution.
    if (line == "no solution available" && answer.status == Status::infeasible) {
      answer.unmistakable = true;
      continue;
    }
    // HiGHS puts the status on the next line.
    while (line == "model status" && !rest.empty())
      line += text::lower(text::trim(text::take_line(rest)));
    answer = {known->solver, solver_status(line), known->exact, known->unmistakable || glpk};
  }
  return answer;
}

}  // namespace tauplus::schedules
