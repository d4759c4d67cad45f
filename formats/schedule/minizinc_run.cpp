#include <algorithm>

#include "formats/schedule/claims.hpp"
#include "formats/schedule/envelopes.hpp"
#include "formats/text/document.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

constexpr std::string_view minizinc_form = "MiniZinc's output";

struct SolverRun {
  /// The last solution that is whole, after blank lines that keep its line numbers.
  std::optional<std::string> solution;
  std::string rest;
  std::size_t solutions = 0;
  std::optional<Status> status;
};

std::string without_percent_comments(std::string_view part, std::size_t first_line) {
  std::string kept(first_line - 1, '\n');
  while (!part.empty()) {
    const std::string_view line = text::take_line(part);
    if (!text::trim(line).starts_with('%')) kept += line;
    kept += '\n';
  }
  return kept;
}

/// Whether nothing but comments, status lines and a solution cut short follows. A rule of ten
/// dashes under a title or a header is followed by the schedule.
bool is_after_solutions(std::string_view rest, std::string_view solution) {
  const auto digits = [](std::string_view part) {
    const std::string kept = without_percent_comments(part, 1);
    return std::count_if(kept.begin(), kept.end(), text::is_digit);
  };
  return digits(solution) > 0 &&
         (digits(rest) < digits(solution) || solution.find('[') != std::string_view::npos);
}

SolverRun plain_run(std::string_view content) {
  SolverRun run;
  std::string_view last;
  const char* begin = content.data();
  for (std::string_view rest = content; !rest.empty();) {
    const std::string_view raw = text::take_line(rest);
    const std::string_view line = text::trim(raw);
    if (line == "----------") {
      last = {begin, static_cast<std::size_t>(raw.data() - begin)};
      begin = rest.data();
      ++run.solutions;
    } else if (line == "==========") {
      if (run.solutions > 0) run.status = Status::optimal;
    } else if (line.size() > 10 && line.starts_with("=====") && line.ends_with("=====")) {
      if (const auto status = status_called(line)) run.status = status;
    }
  }
  if (run.solutions > 0 && is_after_solutions(content.substr(begin - content.data()), last)) {
    run.solution =
        without_percent_comments(last, text::line_at(content, last.data() - content.data()));
    const std::size_t end = begin - content.data();
    run.rest = without_percent_comments(content.substr(end), text::line_at(content, end));
  }
  return run;
}

/// The option --json-stream prints one message a line.
SolverRun streamed_run(const Source& source) {
  SolverRun run;
  std::string_view rest = source.text;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::string_view line = text::take_line(rest);
    if (!line.starts_with(R"({"type": "solution")") && !line.starts_with(R"({"type": "status")"))
      continue;
    const std::string lead(number - 1, '\n');
    const Node message = parse_json({source.name, lead + std::string(line)});
    if (const Node* status = message.find("status")) run.status = status_called(status->text);
    const Node* output = message.find("output");
    if (output == nullptr || output->children.empty()) continue;
    const Node& section = output->children.front();
    run.solution = lead + (section.is_scalar() ? section.text : to_json(section));
    ++run.solutions;
  }
  return run;
}

}  // namespace

std::optional<Unwrapped> unwrap_minizinc(const Reading& /*reading*/, const Source& source) {
  if (!text::contains_any(source.text, {"----------", "=====", R"({"type": ")"}))
    return std::nullopt;
  const SolverRun run =
      source.text.starts_with(R"({"type": ")") ? streamed_run(source) : plain_run(source.text);
  if (!run.solution) {
    if (run.status != Status::infeasible && run.status != Status::unknown) return std::nullopt;
    return Unwrapped{"", std::string(minizinc_form), run.status};
  }
  // Other programs draw such rules too, and only brackets show that solutions stand between them.
  if (run.solution->find('[') == std::string::npos && run.status != Status::optimal &&
      (run.solutions == 1 ||
       !text::trim(without_percent_comments(source.text, 1)).ends_with("----------"))) {
    return std::nullopt;
  }
  const std::string which =
      run.solutions > 1 ? ", the last of " + std::to_string(run.solutions) + " solutions" : "";
  return Unwrapped{*run.solution, std::string(minizinc_form) + which,
                   run.status == Status::optimal ? Status::optimal : Status::feasible, run.rest};
}

}  // namespace tauplus::schedules
