#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/schedule/forms.hpp"
#include "formats/schedule/mip_variables.hpp"
#include "formats/schedule/solver_listing.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

/// Within this share of their bound HiGHS, Gurobi and CPLEX call a solution optimal by default.
constexpr double usual_mip_gap = 1e-4;

TextLines untouched_lines(std::string_view content) {
  TextLines lines;
  for (std::size_t number = 1; !content.empty(); ++number) {
    const std::string_view line = text::trim(text::take_line(content));
    if (!line.empty()) lines.push_back({line, number});
  }
  return lines;
}

bool has_exported_variables(const Reading& reading, std::string_view content) {
  constexpr std::size_t longest_name = 64;
  for (std::size_t at = content.find("x_"); at != std::string_view::npos;
       at = content.find("x_", at + 1)) {
    if (at > 0 && std::string_view(" \t\n\"'").find(content[at - 1]) == std::string_view::npos)
      continue;
    std::string_view rest = content.substr(at, longest_name);
    const auto name = find_indexed_name(text::take_line(rest));
    if (name && name->is_exported()) return !reading.activity_called(name->text);
  }
  return false;
}

/// Keeps the one family of 0-1 variables that can give about every activity a time, if there is
/// one.
void keep_time_indexed(const Reading& reading, std::vector<MipVariable>& variables) {
  using Family = std::pair<std::string_view, std::size_t>;
  const auto family = [](const MipVariable& one) {
    return Family{one.name.stem, one.name.indices.size()};
  };
  std::map<Family, std::size_t> ones;
  std::map<Family, bool> other_values;
  for (const MipVariable& variable : variables) {
    const std::int64_t value = whole_number_in(variable.value.text).value_or(-1);
    if (value == 1) ++ones[family(variable)];
    if (value != 0 && value != 1) other_values[family(variable)] = true;
  }
  std::erase_if(ones, [&](const auto& entry) {
    return other_values[entry.first] || 2 * entry.second <= reading.real_activities() ||
           entry.second > reading.instance.size();
  });
  std::erase_if(variables, [&](const MipVariable& one) {
    return ones.size() != 1 || !ones.contains(family(one));
  });
}

/// The model only keeps its makespan variable at or above each finish, so until the solver has
/// proved the optimum a larger value is slack and no claim.
void settle_claims(const Reading& reading, const SolverAnswer& answer,
                   const std::optional<Cell>& makespan, StatedSchedule& stated) {
  stated.status = answer.status;
  // GLPK prints six digits, so that 1000001 is 1e+06.
  if (makespan && !has_lost_digits(makespan->text))
    stated.makespan = reading.whole_number(*makespan, "a makespan");
  Time latest = 0;
  for (std::size_t j = 0; j < reading.instance.size(); ++j) {
    const StatedActivity& entry = stated.activities[j];
    // Only the first mode's duration is known here.
    const Time duration = entry.mode > 1 ? 0 : reading.instance.activity(j).duration;
    latest = std::max(latest, entry.start.value_or(0) + duration);
  }
  if (answer.status == Status::optimal && !answer.exact) {
    const Time objective = stated.makespan.value_or(latest);
    const auto top = static_cast<double>(objective);
    const double bound = std::clamp(answer.bound.value_or(top * (1 - usual_mip_gap)), 0.0, top);
    const auto proved = static_cast<Time>(std::ceil(bound - 1e-6));
    if (proved < objective) {
      stated.status = Status::feasible;
      stated.lower_bound = proved;
      stated.read_as += "; optimal only within the solver's gap";
    }
  }
  if (stated.status != Status::optimal && stated.makespan > latest) stated.makespan.reset();
}

/// The first subscript is the activity, the last its start, and any between them its mode.
StatedSchedule from_variables(const Reading& reading, const SolverAnswer& answer,
                              const MipValues& values) {
  // Our model counts from 1, but the like that people write in Python have an activity 0.
  const bool from_0 = std::any_of(values.variables.begin(), values.variables.end(),
                                  [](const MipVariable& one) { return one.name.indices[0] == 0; });
  StatedSchedule stated{.activities = std::vector<StatedActivity>(reading.instance.size())};
  for (const auto& [name, value] : values.variables) {
    const std::int64_t whole = whole_number_in(value.text).value_or(-1);
    if (whole != 0 && whole != 1) {
      reading.fail(value.line,
                   fmt::format("found {} for {}, expected 0 or 1: this is no integer solution",
                               excerpt(value.text), name.text));
    }
    if (whole == 0) continue;
    const auto j = static_cast<std::uint64_t>(name.indices[0]) - (from_0 ? 0 : 1);
    if (j >= stated.activities.size()) {
      stated.unknown.push_back(std::to_string(name.indices[0]));
    } else if (stated.activities[j].start) {
      stated.duplicates.push_back(j);
    } else {
      stated.activities[j].start = name.indices.back();
      if (name.indices.size() == 3) stated.activities[j].mode = name.indices[1];
    }
  }
  keep_one_of_each(stated.unknown);
  keep_one_of_each(stated.duplicates);
  const IndexedName& first = values.variables.front().name;
  const bool modes = first.indices.size() == 3;
  stated.read_as = fmt::format(
      "the solution file of {}; {}_J_{}T = 1 starts the J-th activity {}at T{}", answer.solver,
      first.stem, modes ? "M_" : "", modes ? "in mode M " : "", from_0 ? ", counting from 0" : "");
  // A model may do without both dummies. With one of them, the file has lost the other.
  const auto absent = [&](std::optional<std::size_t> j) {
    return j && !stated.activities[*j].start;
  };
  if (absent(reading.source) && absent(reading.sink)) note_omitted_dummies(reading, stated);
  settle_claims(reading, answer, values.makespan, stated);
  if (reading.evidence != nullptr) {
    using Meaning = ScheduleEvidence::Meaning;
    const bool ours = first.is_exported() && !from_0;
    reading.evidence->meaning = !ours             ? Meaning::foreign
                                : values.makespan ? Meaning::named
                                                  : Meaning::guessed;
    reading.evidence->label = first.text;
    reading.evidence->has_ids = true;
  }
  return stated;
}

std::optional<StatedSchedule> from_exported_model(const Reading& reading,
                                                  const SolverAnswer& answer,
                                                  const TextLines& lines) {
  MipValues values = mip_values(lines);
  std::erase_if(values.variables, [](const MipVariable& one) { return !one.name.is_exported(); });
  if (values.variables.empty()) return std::nullopt;
  return from_variables(reading, answer, values);
}

StatedSchedule no_mip_solution(const SolverAnswer& answer) {
  return without_starts(answer.has_no_solution() ? *answer.status : Status::unknown,
                        fmt::format("the output of {}", answer.solver));
}

/// Someone's own model has integer starts, or failing those 0-1 variables.
StatedSchedule from_own_model(const Reading& reading, const SolverAnswer& answer,
                              const TextLines& lines) {
  try {
    return read_lines(reading, lines);
  } catch (const Error&) {
    if (answer.has_no_solution()) return no_mip_solution(answer);
    MipValues values = mip_values(lines);
    keep_time_indexed(reading, values.variables);
    if (values.variables.empty()) throw;
    return from_variables(reading, answer, values);
  }
}

StatedSchedule from_listing(const Reading& reading, const SolverListing& listing) {
  if (listing.answer.has_no_solution()) return no_mip_solution(listing.answer);
  TextLines lines;
  for (const SolverListing::Row& row : listing.rows) lines.push_back({row.text, row.line});
  if (auto stated = from_exported_model(reading, listing.answer, lines)) return std::move(*stated);
  return from_own_model(reading, listing.answer, lines);
}

}  // namespace

std::optional<StatedSchedule> read_mip_solution(const Reading& reading, const Source& source) {
  const std::string_view content = text::trim(source.text);
  if (const auto listing = cplex_listing(reading, source.text))
    return from_listing(reading, *listing);
  const bool exported = has_exported_variables(reading, content);
  if (content.find("\":") != std::string_view::npos &&
      content.find('{') != std::string_view::npos) {
    if (!exported && content.find("\"SolutionInfo\"") == std::string_view::npos)
      return std::nullopt;
    return from_listing(reading, json_listing(source));
  }
  const SolverAnswer answer = solver_answer(content);
  // CBC and GLPK list the values of a relaxation, or zeros, under either status.
  if (answer.has_no_solution() && (exported || answer.unmistakable)) return no_mip_solution(answer);
  if (exported) {
    if (auto stated = from_exported_model(reading, answer, untouched_lines(source.text)))
      return stated;
  }
  if (answer.solver == "HiGHS" && answer.status != Status::optimal &&
      content.find("Feasible") == std::string_view::npos)
    return no_mip_solution(answer);
  if (answer.solver == "GLPK" && content.starts_with("c ")) {
    reading.fail(
        0,
        "found a solution in GLPK's plain format, which numbers the variables and does not "
        "name them; have glpsol write its report instead, with -o in place of -w");
  }
  return std::nullopt;
}

StatedSchedule read_lines_or_variables(const Reading& reading, std::string_view content) {
  return from_own_model(reading, solver_answer(content), content_lines(content));
}

}  // namespace tauplus::schedules
