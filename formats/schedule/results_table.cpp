#include "formats/schedule/results_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/forms.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

using schedules::Cells;
using schedules::TextLine;

std::string type_key(std::string_view type) {
  std::string key;
  for (const std::string& word : schedules::words_of(type)) key += word;
  return key;
}

bool is_result_type(std::string_view type) {
  return schedules::is_among(type_key(type),
                             "optimal heuristic upperbound lowerbound feasible infeasible ub lb");
}

bool is_results_header(const Cells& cells) {
  return cells.size() >= 4 && type_key(cells[0]) == "id" && type_key(cells[1]) == "type" &&
         type_key(cells[2]) == "value";
}

bool is_result(const Cells& cells) {
  return cells.size() >= 3 && is_result_type(cells[1]) && schedules::number_in(cells[2]);
}

/// The table's separator, if one of the first lines is its header or a row.
char results_separator(std::string_view content) {
  constexpr std::size_t head_bytes = 1 << 16;
  for (const TextLine& line : schedules::content_lines(content.substr(0, head_bytes))) {
    const char separator = schedules::separator_of(line.text);
    if (separator == 0 || !schedules::has_letter(line.text)) continue;
    const Cells cells = schedules::split_at(line.text, separator);
    if (is_results_header(cells) || (!line.comment && cells.size() >= 4 && is_result(cells)))
      return separator;
  }
  return 0;
}

ResultRow result_row(const TextLine& line, Cells cells) {
  std::string_view solution;
  if (cells.size() > 4) {
    solution = {cells[4].data(), static_cast<std::size_t>(cells.back().data() +
                                                          cells.back().size() - cells[4].data())};
    if (cells.size() > 5 && solution.data()[-1] == '"')
      solution = line.text.substr(solution.data() - 1 - line.text.data());
  }
  cells.resize(3);
  return {line.number, cells[0], cells[1], cells[2], solution};
}

/// How many of a Solution's numbers are modes. Either part may leave the dummies out; the database
/// itself has modes for the real activities and starts for all.
std::optional<std::size_t> count_modes(const schedules::Reading& reading, std::size_t numbers) {
  const std::size_t all = reading.instance.size();
  const std::size_t real = reading.real_activities();
  if (schedules::fits_as_list(reading, numbers)) return 0;
  if (numbers == real + all || numbers == real + real) return real;
  if (numbers == all + all) return all;
  return std::nullopt;
}

}  // namespace

std::optional<ResultsTable> read_results_table(const Source& source) {
  const char separator = results_separator(source.text);
  if (separator == 0) return std::nullopt;
  ResultsTable table;
  bool begun = false;
  for (const TextLine& line : schedules::content_lines(source.text)) {
    const Cells cells = schedules::split_at(line.text, separator);
    const bool header = is_results_header(cells);
    const bool remark = line.comment || cells[0].starts_with('#');
    begun = begun || header || (!remark && is_result(cells));
    if (!begun || header || remark ||
        (cells.size() == 1 && !schedules::number_of_id(cells[0]) &&
         cells[0].find(' ') != std::string_view::npos))
      continue;
    if (schedules::is_among(type_key(cells[0]), "total sum average mean") && !is_result(cells))
      continue;
    const ResultRow row = result_row(line, cells);
    if (row.solution.empty() && schedules::has_letter(row.type) &&
        (cells.size() >= 3 || is_result_type(row.type))) {
      ++table.bound_only;
    } else {
      table.rows.push_back(row);
    }
  }
  return table;
}

bool names_instance(const ResultRow& row, std::string_view name) {
  const std::string_view file = row.id.substr(row.id.find_last_of("/\\") + 1);
  return text::equal_ignoring_case(file, name) || text::equal_ignoring_case(file_stem(file), name);
}

const ResultRow& only_result_for(const Source& source, const ResultsTable& table,
                                 const Instance& instance) {
  const auto named = [&](const ResultRow& row) { return names_instance(row, instance.name()); };
  if (table.rows.size() == 1) return table.rows[0];
  if (std::count_if(table.rows.begin(), table.rows.end(), named) == 1) {
    return *std::find_if(table.rows.begin(), table.rows.end(), named);
  }
  throw Error(
      source.name, 0,
      fmt::format("found a table of {} schedules, and not just one that names {}; validate it "
                  "against the folder of its instances",
                  table.rows.size(), excerpt(instance.name())));
}

StatedSchedule read_result(const Source& source, const ResultRow& row, const Instance& instance,
                           const ScheduleOptions& options) {
  const schedules::Reading reading(source.name, instance, options);
  const schedules::Column numbers =
      schedules::column_of(schedules::split_loosely(row.solution), row.line);
  const std::optional<std::size_t> modes = count_modes(reading, numbers.size());
  if (!modes) {
    reading.fail(
        row.line,
        fmt::format(
            "found {} numbers as the solution for {}, expected {} starts, after {} modes if any",
            numbers.size(), instance.name(), instance.size(), reading.real_activities()));
  }
  schedules::RawSchedule raw{.form = fmt::format("line {} of a results table, {}", row.line,
                                                 *modes > 0 ? "modes and then starts" : "starts")};
  raw.series.push_back({ScheduleField::start, {numbers.begin() + *modes, numbers.end()}});
  if (*modes > 0)
    raw.series.push_back({ScheduleField::mode, {numbers.begin(), numbers.begin() + *modes}});
  StatedSchedule stated = schedules::interpret(reading, raw);
  const bool bound = schedules::is_among(type_key(row.type), "lowerbound lb");
  if (!row.value.empty())
    (bound ? stated.lower_bound : stated.makespan) =
        reading.whole_number({row.value, row.line}, "a makespan");
  stated.status = type_key(row.type) == "optimal" ? Status::optimal : Status::feasible;
  return stated;
}

}  // namespace tauplus
