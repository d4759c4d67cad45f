#include "formats/schedule/results/results_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/schedule/columns.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/schedule/results/table_layouts.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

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

/// In a line without labels, one number too many is the makespan, before or after the starts.
std::optional<schedules::Cell> take_makespan(const schedules::Reading& reading,
                                             schedules::Column& numbers) {
  if (numbers.empty() || count_modes(reading, numbers.size()) ||
      !count_modes(reading, numbers.size() - 1))
    return std::nullopt;
  const bool first =
      schedules::number_in(numbers.front().text) >= schedules::number_in(numbers.back().text);
  const schedules::Cell makespan = first ? numbers.front() : numbers.back();
  numbers.erase(first ? numbers.begin() : numbers.end() - 1);
  return makespan;
}

}  // namespace

schedules::Candidate schedules::candidate_in_row(const Reading& reading, const ResultRow& row) {
  Column numbers = column_of(split_loosely(row.solution), row.line);
  const bool loose = row.unlabelled && !row.solution.starts_with('[');
  const std::optional<Cell> makespan = loose ? take_makespan(reading, numbers) : std::nullopt;
  const std::optional<std::size_t> modes = count_modes(reading, numbers.size());
  if (!modes) {
    reading.fail(
        row.line,
        fmt::format(
            "found {} numbers as the solution for {}, expected {} starts, after {} modes if any",
            numbers.size(), reading.instance.name(), reading.instance.size(),
            reading.real_activities()));
  }
  Candidate raw = from_bare_list(reading, {numbers.begin() + *modes, numbers.end()},
                                 fmt::format("line {} of a results table, {}", row.line,
                                             *modes > 0 ? "modes and then starts" : "starts"));
  raw.makespan = makespan;
  raw.loose_ends = loose;
  if (*modes > 0)
    raw.series.push_back({ScheduleField::mode, {numbers.begin(), numbers.begin() + *modes}});
  if (*modes == 0 && !row.modes.empty()) {
    raw.series.push_back({ScheduleField::mode, column_of(split_loosely(row.modes), row.line)});
  }
  for (const auto& [name, cell] : row.other_cells) {
    Column list = column_of(split_loosely(cell), row.line);
    if (list.size() > 2) raw.unused_columns.emplace_back(name, std::move(list));
  }
  return raw;
}

std::optional<ResultsTable> read_results_table(const Source& source) {
  if (auto table = schedules::read_wide_table(source.text)) return table;
  return schedules::read_long_table(source.text);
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

}  // namespace tauplus
