#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <functional>
#include "formats/schedule/candidate.hpp"
#include "formats/schedule/schedule_io.hpp"

namespace tauplus {

/// One schedule of a table of results. Its text points into the table's Source.
struct ResultRow {
  std::size_t line = 0;
  /// An instance's name, or its number in natural order, from 1.
  std::string_view id;
  std::string_view type;
  std::string_view value;
  /// Any modes and then the starts.
  std::string_view solution;
  /// Where they have a column of their own.
  std::string_view modes;
  /// In place of `solution`, where each activity has a row: the header and those rows.
  std::vector<schedules::TextLine> lines;
  /// The set of instances that it belongs to, and the name of that column, if the table has one.
  std::string_view set;
  std::string_view set_column;
  /// No header says what its numbers are.
  bool unlabelled = false;
  /// The cells that were not used, each after its heading.
  std::vector<std::pair<std::string_view, std::string_view>> other_cells = {};
};

/// Schedules for many instances: a row each, as in Ghent University's results database
/// (`ID;Type;Value;Time;Solution`), or a row for each activity (`instance,activity,start`).
struct ResultsTable {
  /// The rows that have a schedule, or should have.
  std::vector<ResultRow> rows;
  /// The set, if any, of each row that gives a bound or a status and no schedule.
  std::vector<std::string_view> bound_only;
};

/// None if the text is not such a table.
std::optional<ResultsTable> read_results_table(const Source& source);

/// Lines of an instance's name, perhaps a makespan, and the starts. Only the names tell these from
/// other lines, so none unless some line begins with one that `is_instance` knows.
std::optional<ResultsTable> read_listed_results(
    const Source& source, const std::function<bool(std::string_view)>& is_instance);

/// Whether the row's ID is this name, with or without a folder and extensions, in any case.
bool names_instance(const ResultRow& row, std::string_view name);

/// The table's only row, or the only one that names the instance. Throws Error otherwise.
const ResultRow& only_result_for(const Source& source, const ResultsTable& table,
                                 const Instance& instance);

namespace schedules {

/// For a row whose solution is one list of numbers.
Candidate candidate_in_row(const Reading& reading, const ResultRow& row);

}  // namespace schedules
}  // namespace tauplus
