#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/forms.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

/// `x_J_T`: the activity at position J, from 1, starts at T.
struct StartVariable {
  std::int64_t position;
  Time start;
};

std::optional<StartVariable> start_variable(std::string_view word) {
  const std::size_t split = word.find('_', 2);
  if (word.size() < 5 || text::lower(word[0]) != 'x' || word[1] != '_' ||
      split == std::string_view::npos)
    return std::nullopt;
  const auto position = integer_id(word.substr(2, split - 2));
  const auto start = integer_id(word.substr(split + 1));
  if (!position || !start || *start < 0 || *start > max_start) return std::nullopt;
  return StartVariable{*position, *start};
}

bool is_model_variable(std::string_view word) {
  return start_variable(word) || text::equal_ignoring_case(word, "makespan");
}

struct SolverVerdict {
  std::string_view solver;
  std::optional<Status> status;
};

Status status_in(std::string_view words) {
  const auto says = [&](std::string_view part) {
    return words.find(part) != std::string_view::npos;
  };
  if (says("infeasible") && !says("unbounded")) return Status::infeasible;
  if (says("no integer solution") || says("unbounded") || says("status unknown"))
    return Status::unknown;
  // "Optimal (within gap tolerance)" is no proof.
  return words.starts_with("optimal") && !says("gap") ? Status::optimal : Status::feasible;
}

SolverVerdict solver_verdict(std::string_view content) {
  for (std::string_view rest = content; !rest.empty();) {
    const std::string_view raw = text::trim(text::take_line(rest));
    if (raw.empty() || !text::is_letter(raw[0]) || text::lower(raw[0]) == 'x') continue;
    const std::string line = text::lower(raw);
    const bool verdict_first =
        is_among(words_of(raw).front(), "optimal infeasible integer stopped unbounded status");
    const std::size_t objective = line.find("objective");
    // "Optimal objective 43" is a line of someone's log.
    if (verdict_first && objective != std::string::npos && objective > sizeof("optimal ") &&
        line.find("value", objective) != std::string::npos)
      return {"CBC", status_in(line)};
    if (!line.starts_with("model status")) continue;
    std::string_view words = text::trim(raw.substr(std::min(raw.size(), sizeof("model status"))));
    while (words.empty() && !rest.empty()) words = text::trim(text::take_line(rest));
    return {"HiGHS", status_in(text::lower(words))};
  }
  return {"a MIP solver", std::nullopt};
}

/// The value follows the name, except in HiGHS's "pretty" table: index, [basis,] bounds, value,
/// [dual,] [type,] name.
std::optional<std::string_view> value_of(const Cells& words, Cells::const_iterator name) {
  if (name + 1 != words.end()) return name[1] == "*" && name + 2 != words.end() ? name[2] : name[1];
  if (words.size() < 4) return "";
  const std::size_t at = number_in(words[1]) || words[1] == "-inf" ? 3 : 4;
  return at + 1 < words.size() && number_in(words[at]) ? std::optional(words[at]) : std::nullopt;
}

void set_start(const Reading& reading, std::string_view name, const Cell& value, std::size_t first,
               StatedSchedule& stated) {
  const auto whole = whole_number_in(value.text);
  if (!whole || (*whole != 0 && *whole != 1)) {
    reading.fail(value.line,
                 fmt::format("found {} for {}, expected 0 or 1: this is no integer solution",
                             excerpt(value.text), name));
  }
  if (*whole == 0) return;
  const StartVariable variable = *start_variable(name);
  const auto j = static_cast<std::size_t>(variable.position) - first;
  if (j >= stated.activities.size()) {
    stated.unknown.push_back(std::to_string(variable.position));
  } else if (!stated.activities[j].start) {
    stated.activities[j].start = variable.start;
  } else {
    stated.duplicates.push_back(j);
  }
}

/// Whether any start variable has a value.
bool read_variables(const Reading& reading, std::string_view content, std::size_t first,
                    StatedSchedule& stated) {
  bool any = false;
  for (std::size_t line = 1; !content.empty(); ++line) {
    const std::string_view row = text::trim(text::take_line(content));
    if (text::equal_ignoring_case(row, "# Dual solution values") ||
        text::equal_ignoring_case(row, "# Basis"))
      break;
    if (row.starts_with('#')) continue;
    const Cells words = split_loosely(row);
    const auto name = std::find_if(words.begin(), words.end(), is_model_variable);
    const auto value = name == words.end() ? std::nullopt : value_of(words, name);
    if (!value) continue;
    if (start_variable(*name)) {
      set_start(reading, *name, {*value, line}, first, stated);
      any = true;
    } else if (!stated.makespan && number_in(*value)) {
      stated.makespan = reading.whole_number({*value, line}, "a makespan");
    }
  }
  return any;
}

bool has_start_variables(const Reading& reading, std::string_view content) {
  for (std::size_t at = content.find("x_"); at != std::string_view::npos;
       at = content.find("x_", at + 1)) {
    if (at > 0 && std::string_view(" \t\n\"").find(content[at - 1]) == std::string_view::npos)
      continue;
    const std::string_view word =
        content.substr(at, content.substr(at, 48).find_first_of(" \t\n,;=\""));
    if (start_variable(word)) return !reading.activity_called(word);
  }
  return false;
}

/// The model only keeps its makespan variable at or above each finish, so until the solver has
/// proved the optimum a larger value is slack and no claim.
void drop_slack_makespan(const Instance& instance, StatedSchedule& stated) {
  if (stated.status == Status::optimal || !stated.makespan) return;
  Time latest = 0;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    latest =
        std::max(latest, stated.activities[j].start.value_or(0) + instance.activity(j).duration);
  }
  if (*stated.makespan > latest) stated.makespan.reset();
}

}  // namespace

std::optional<StatedSchedule> read_mip_solution(const Reading& reading, std::string_view content) {
  const SolverVerdict verdict = solver_verdict(content);
  if (!verdict.status && !has_start_variables(reading, content)) return std::nullopt;
  const std::string form = fmt::format("the solution file of {}", verdict.solver);
  // CBC lists the values of its last relaxation under either status.
  if (verdict.status == Status::infeasible || verdict.status == Status::unknown)
    return without_starts(*verdict.status, form);
  StatedSchedule stated{.activities = std::vector<StatedActivity>(reading.instance.size()),
                        .status = verdict.status};
  // Our model counts from 1, but the like that people write in Python have an activity 0.
  const std::size_t first = content.find("x_0_") == std::string_view::npos ? 1 : 0;
  if (!read_variables(reading, content, first, stated)) {
    if (verdict.solver == "HiGHS" && verdict.status != Status::optimal &&
        content.find("Feasible") == std::string_view::npos) {
      return without_starts(Status::unknown, form);
    }
    return std::nullopt;
  }
  keep_one_of_each(stated.unknown);
  keep_one_of_each(stated.duplicates);
  drop_slack_makespan(reading.instance, stated);
  stated.read_as = form + "; x_J_T = 1 starts the J-th activity at T";
  if (first == 0) stated.read_as += ", counting from 0";
  return stated;
}

}  // namespace tauplus::schedules
