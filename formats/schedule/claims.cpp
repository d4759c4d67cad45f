#include "formats/schedule/claims.hpp"

#include <algorithm>
#include <cmath>

#include "formats/schedule/field_names.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

/// Where `words` says "makespan N" of this schedule, the index of N.
std::optional<std::size_t> makespan_position(const Cells& words) {
  constexpr std::string_view of_something_else =
      "initial known bks lower upper bound lb ub average mean avg worst previous old reference "
      "target max maximum path cpm expected baseline unconstrained deviation gap iteration iter "
      "gen generation epoch";
  for (std::size_t k = 0; k + 1 < words.size(); ++k) {
    for (const std::string& word : words_of(words[k])) {
      if (is_among(word, of_something_else)) return std::nullopt;
    }
    if (!names_makespan(words[k]) &&
        !(k > 0 && names_makespan(std::string(words[k - 1]) + " " + std::string(words[k])))) {
      continue;
    }
    const std::string after = text::lower(words[k + 1]);
    const std::size_t next = k + (is_among(after, "is of found value days hours periods") ? 2 : 1);
    if (next < words.size() && number_in(words[next])) return next;
  }
  return std::nullopt;
}

std::optional<Status> stated_status(const Cells& words) {
  if (words.size() == 1) return status_called(words[0]);
  // As in the solver competitions: "s OPTIMUM FOUND".
  if (words[0] == "s" && words.size() <= 3) return status_called(words[1]);
  for (std::size_t k = 0; k + 1 < words.size(); ++k) {
    if (text::equal_ignoring_case(words[k], "status")) return status_called(words[k + 1]);
  }
  return std::nullopt;
}

/// The figure below "Makespan" in a summary of one row, which stands apart from the starts.
std::optional<Cell> makespan_below(const TextLines& lines, std::size_t k) {
  if (k + 1 == lines.size() || has_digit(lines[k].text) ||
      (k + 2 < lines.size() && !has_letter(lines[k + 2].text))) {
    return std::nullopt;
  }
  const char separator = separator_of(lines[k].text);
  const auto cells_of = [&](const TextLine& line) {
    return separator == 0 ? Cells{trim_cell(line.text)} : split_at(line.text, separator);
  };
  const Cells names = cells_of(lines[k]);
  const Cells values = cells_of(lines[k + 1]);
  const auto is_start = [](std::string_view name) {
    return field_named(name, {}).field == ScheduleField::start;
  };
  if (names.size() != values.size() || std::any_of(names.begin(), names.end(), is_start))
    return std::nullopt;
  for (std::size_t c = 0; c < names.size(); ++c) {
    if (names_makespan(names[c]) && number_in(values[c]))
      return Cell{values[c], lines[k + 1].number};
  }
  return std::nullopt;
}

/// The model only keeps its makespan variable at or above each finish, so until the solver has
/// proved the optimum a larger value is slack and no claim.
void settle_solver_claims(const Reading& reading, const SolverAnswer& answer,
                          StatedSchedule& stated) {
  // Within this share of their bound HiGHS, Gurobi and CPLEX call a solution optimal by default.
  constexpr double usual_mip_gap = 1e-4;
  stated.status = answer.status;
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

}  // namespace

Claims claims_in(const Reading& reading, const TextLines& lines) {
  Claims found;
  bool plain_makespan = false;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const TextLine& line = lines[k];
    if (!has_letter(line.text)) continue;
    const Cells& words = line.words();
    if (words.empty() || (!line.comment && reading.activity_called(words[0]))) continue;
    if (const auto status = stated_status(words)) found.status = status;
    if (const auto figure = whole_number_in(words.back());
        figure && text::equal_ignoring_case(words[0], "objective"))
      found.every_makespan.push_back(*figure);
    if (const auto below = makespan_below(lines, k)) {
      found.makespan =
          found.every_makespan.emplace_back(reading.whole_number(*below, "a makespan"));
    }
    const auto at = number_in(words[0]) ? std::nullopt : makespan_position(words);
    // "Optimal makespan" beside a plain "Makespan" is a figure to compare with.
    if (!at || (plain_makespan && *at > 1)) continue;
    found.makespan = found.every_makespan.emplace_back(
        reading.whole_number({words[*at], line.number}, "a makespan"));
    plain_makespan = *at == 1;
    found.makespan_may_be_reference =
        *at > 1 && has_word_among(words[0], "optimal optimum opt best");
  }
  return found;
}

std::optional<Status> status_called(std::string_view words) {
  const std::string name = joined_words(words);
  if (is_among(name, "optimal optimum optimalsolution")) return Status::optimal;
  if (is_among(name, "feasible satisfied satisfiable sat allsolutions")) return Status::feasible;
  if (is_among(name, "infeasible unsatisfiable unsat")) return Status::infeasible;
  if (is_among(name, "unknown timeout timelimit notsolved error unbounded unsatorunbounded")) {
    return Status::unknown;
  }
  return std::nullopt;
}

void add_claims_in(const Reading& reading, const Node& map, Claims& claims) {
  const bool beside_starts = std::ranges::all_of(map.children, &Node::is_scalar);
  for (const Node& member : map.children) {
    if (member.key.empty() || text::is_digit(member.key[0]) || !member.is_scalar() ||
        is_no_value(member.text))
      continue;
    const std::string key = text::lower(member.key);
    if (const auto figure = whole_number_in(member.text); figure && key == "objective")
      claims.every_makespan.push_back(*figure);
    if (!is_statement_key(key) || (beside_starts && reading.activity_called(member.key))) continue;
    if (names_makespan(key)) {
      claims.makespan = claims.every_makespan.emplace_back(
          reading.whole_number({member.text, member.line}, "a makespan"));
    }
    if (key == "lower_bound") claims.lower_bound = whole_number_in(member.text);
    if (key == "status") claims.status = status_called(member.text);
    if (key == "instance") claims.instance = member.text;
  }
}

bool is_statement_key(std::string_view key) {
  return names_makespan(key) || is_among(key, "status lower_bound instance format version");
}

void state_claims(const Reading& reading, const Claims& claims,
                  const std::optional<SolverAnswer>& answer, StatedSchedule& stated) {
  stated.status = claims.status;
  stated.lower_bound = claims.lower_bound;
  stated.instance = claims.instance;
  if (!stated.has_starts()) return;
  if (claims.makespan) stated.makespan = claims.makespan;
  if (answer) settle_solver_claims(reading, *answer, stated);
}

}  // namespace tauplus::schedules
