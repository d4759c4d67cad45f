#include "formats/schedule/mip_variables.hpp"

#include <algorithm>

#include <fmt/format.h>
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

bool is_one_of(char c, std::string_view set) {
  return set.find(c) != std::string_view::npos;
}

/// The name that begins `rest`.
std::optional<IndexedName> indexed_name_at(std::string_view rest) {
  std::size_t at = 0;
  while (at < rest.size() &&
         (text::is_letter(rest[at]) ||
          (rest[at] == '_' && at + 1 < rest.size() && text::is_letter(rest[at + 1]))))
    ++at;
  IndexedName name{.stem = rest.substr(0, at)};
  name.indices.reserve(3);
  bool inside = false;
  while (at < rest.size() && is_one_of(rest[at], inside ? "_#[]()', " : "_#[(")) {
    const char mark = rest[at++];
    if (is_one_of(mark, "[(")) inside = true;
    if (is_one_of(mark, "])")) inside = false;
    const std::size_t end = std::min(rest.find_first_not_of("0123456789", at), rest.size());
    if (end == at) continue;
    const auto index = integer_id(rest.substr(at, end - at));
    if (!index || *index > max_start) return std::nullopt;
    name.indices.push_back(rest.substr(at, end - at));
    at = end;
  }
  if (inside || name.indices.size() < 2 || name.indices.size() > 3 ||
      (at < rest.size() && !is_one_of(rest[at], " \t,;:=\"'")))
    return std::nullopt;
  name.text = rest.substr(0, at);
  return name;
}

/// The value follows the name, perhaps after a mark, except in HiGHS's "pretty" table: index,
/// [basis,] bounds, value, [dual,] [type,] name. GLPK moves on to `next` after a long name.
std::optional<std::string_view> value_beside(std::string_view line, std::string_view name,
                                             std::string_view next) {
  const std::size_t at = name.data() - line.data();
  const Cells before = split_loosely(line.substr(0, at));
  std::string_view rest = line.substr(at + name.size());
  if (rest.starts_with('"')) rest.remove_prefix(1);
  Cells after = split_loosely(rest);
  if (after.empty() && before.size() == 1 && number_in(before[0])) after = split_loosely(next);
  if (!after.empty()) {
    const bool marked = after.size() > 1 && after[0].size() <= 2 && !number_in(after[0]);
    return after[marked ? 1 : 0];
  }
  if (before.size() < 3) return "";
  const std::size_t k = number_in(before[1]) || before[1] == "-inf" ? 3 : 4;
  return k < before.size() && number_in(before[k]) ? std::optional(before[k]) : std::nullopt;
}

/// A model may have millions of variables, so these lines are not held to the size of a schedule.
std::vector<table::Line> untouched_lines(const ScheduleText& file) {
  std::string_view content = file.source().text;
  if (content.empty()) return {file.lines().begin(), file.lines().end()};
  std::vector<table::Line> lines;
  for (std::size_t number = 1; !content.empty(); ++number) {
    const std::string_view line = text::trim(text::take_line(content));
    if (!line.empty()) lines.push_back({line, number});
  }
  return lines;
}

}  // namespace

bool IndexedName::is_exported() const {
  return text::equal_ignoring_case(stem, "x") &&
         text.find_first_not_of("_0123456789", 1) == std::string_view::npos;
}

std::optional<IndexedName> find_indexed_name(std::string_view line) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (!text::is_letter(line[at]) || (at > 0 && !is_one_of(line[at - 1], " \t\"',;{"))) continue;
    if (auto name = indexed_name_at(line.substr(at))) return name;
  }
  return std::nullopt;
}

MipValues mip_values(const ScheduleText& file) {
  const std::vector<table::Line> lines = untouched_lines(file);
  bool is_primal = true;
  constexpr std::size_t longest_value = 80;
  MipValues found;
  found.variables.reserve(lines.size());
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const std::string_view line = lines[k].text;
    if (text::equal_ignoring_case(line, "# Dual solution values") ||
        text::equal_ignoring_case(line, "# Basis"))
      is_primal = false;
    if (text::equal_ignoring_case(line, "# Primal solution values")) is_primal = true;
    if (!is_primal || line.starts_with('#')) continue;
    const std::string_view next = k + 1 < lines.size() ? lines[k + 1].text : "";
    for (std::string_view rest = line; auto name = find_indexed_name(rest);) {
      // Of a long line with many variables, only the words around this one count.
      const std::size_t end = name->text.data() + name->text.size() - rest.data();
      const auto value = value_beside(rest.substr(0, end + longest_value), name->text, next);
      if (value) found.variables.push_back({std::move(*name), {*value, lines[k].number}});
      rest.remove_prefix(end);
    }
    for (const std::string_view word :
         found.makespan || !text::contains_any(line, {"akespan", "AKESPAN", "akeSpan"})
             ? Cells{}
             : split_loosely(line)) {
      if (!text::equal_ignoring_case(word, "makespan")) continue;
      const auto value = value_beside(line, word, next);
      if (value && number_in(*value)) found.makespan = {*value, lines[k].number};
    }
  }
  return found;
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

Candidate from_variables(const Reading& reading, const SolverAnswer& answer,
                         const MipValues& values) {
  const IndexedName& first = values.variables.front().name;
  const bool has_modes = first.indices.size() == 3;
  Column ids, starts, modes;
  bool from_0 = false;
  for (const auto& [name, value] : values.variables) {
    const std::int64_t whole = whole_number_in(value.text).value_or(-1);
    if (whole != 0 && whole != 1) {
      reading.fail(value.line,
                   fmt::format("found {} for {}, expected 0 or 1: this is no integer solution",
                               excerpt(value.text), name.text));
    }
    from_0 = from_0 || name.indices[0] == "0";
    if (whole == 0) continue;
    ids.push_back({name.indices[0], value.line});
    starts.push_back({name.indices.back(), value.line});
    if (name.indices.size() == 3) {
      modes.resize(ids.size());
      modes.back() = {name.indices[1], value.line};
    }
  }
  using Meaning = ScheduleEvidence::Meaning;
  const Meaning of_export = values.makespan ? Meaning::named : Meaning::guessed;
  Candidate found{
      .series = {{ScheduleField::start, std::move(starts), std::move(ids)}},
      .form = fmt::format("the solution file of {}; {}_J_{}T = 1 starts the J-th activity {}at T",
                          answer.solver, first.stem, has_modes ? "M_" : "",
                          has_modes ? "in mode M " : ""),
      .claims = Claims{},
      .answer = answer,
      .id_rule = IdRule::position,
      .meaning = first.is_exported() && !from_0 ? of_export : Meaning::foreign,
      .label = std::string(first.text),
      .by_row = true};
  if (!modes.empty()) {
    modes.resize(found.series[0].values.size());
    found.series.push_back({ScheduleField::mode, std::move(modes)});
  }
  // GLPK prints six digits, so that 1000001 is 1e+06.
  if (values.makespan && !table::has_lost_digits(values.makespan->text))
    found.makespan = values.makespan;
  return found;
}

}  // namespace tauplus::schedules
