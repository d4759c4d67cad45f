#include <fmt/format.h>

#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/mip_variables.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {

Candidates read_mip_solution(const Reading& reading, const ScheduleText& file) {
  const std::string_view content = text::trim(file.source().text);
  if (content.find("\":") != content.npos && content.find('{') != content.npos) return {};
  const SolverAnswer answer = solver_answer(content);
  const auto no_solution = [&] {
    return only(
        without_starts(answer.status == Status::infeasible ? Status::infeasible : Status::unknown,
                       fmt::format("the output of {}", answer.solver)));
  };
  const bool exported =
      content.empty() ? std::ranges::any_of(file.lines(),
                                            [&](const TextLine& line) {
                                              return has_exported_variables(reading, line.text);
                                            })
                      : has_exported_variables(reading, content);
  // CBC and GLPK list the values of a relaxation, or zeros, under either status.
  if (answer.has_no_solution() && (exported || answer.unmistakable)) return no_solution();
  MipValues values = exported ? mip_values(file) : MipValues{};
  std::erase_if(values.variables, [](const MipVariable& one) { return !one.name.is_exported(); });
  if (!values.variables.empty()) {
    Candidate found = from_variables(reading, answer, values);
    // The rest is the solver's log and the model's rows.
    found.uses_all_from = 1;
    return only(std::move(found));
  }
  if (answer.solver == "HiGHS" && answer.status != Status::optimal &&
      content.find("Feasible") == content.npos)
    return no_solution();
  if (answer.solver == "GLPK" && content.starts_with("c ")) {
    reading.fail(
        0,
        "found a solution in GLPK's plain format, which numbers the variables and does not "
        "name them; have glpsol write its report instead, with -o in place of -w");
  }
  return {};
}

}  // namespace tauplus::schedules
