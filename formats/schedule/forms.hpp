#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/schedule/reading.hpp"

/// One function for each form of schedule file. Each gives nothing if the text is not of its form,
/// and throws Error if it is but cannot be read.
namespace tauplus::schedules {

using TextLines = std::vector<TextLine>;

/// Any of the forms below.
StatedSchedule read_any_form(const Reading& reading, const Source& source);
/// Any of the forms below that take lines.
StatedSchedule read_lines(const Reading& reading, TextLines lines);

/// JSON, YAML, and the dictionaries that Python prints.
std::optional<StatedSchedule> read_document(const Reading& reading, const Source& source);
/// Solutions between MiniZinc's status lines, of which the last counts.
std::optional<StatedSchedule> read_minizinc_output(const Reading& reading, const Source& source);
/// What a MIP solver writes for the exported 0-1 model, or in XML or JSON for any model.
std::optional<StatedSchedule> read_mip_solution(const Reading& reading, const Source& source);
/// As read_lines or, failing that, the 0-1 variables of someone's own time-indexed model.
StatedSchedule read_lines_or_variables(const Reading& reading, std::string_view content);

/// Lines such as `t = 4: 2 5 7`, with the activities that start then.
std::optional<RawSchedule> read_lines_by_time(const Reading& reading, const TextLines& lines);
/// Rows under a header that names the starts.
std::optional<RawSchedule> read_headed_table(const Reading& reading, const TextLines& lines);
/// Lists with a name each, such as `start = [0, 4];`.
std::optional<RawSchedule> read_named_lists(const Reading& reading, const TextLines& lines);
/// Adds a named list of modes to starts of another form that have none.
void add_listed_modes(const Reading& reading, const TextLines& lines, RawSchedule& raw);
/// Lines alike in all but their numbers, such as `job 3 starts at 12`.
std::optional<RawSchedule> read_worded_lines(const Reading& reading, const TextLines& lines);
/// Numbers without names: `id start` lines, a list, or ids above starts.
std::optional<RawSchedule> read_bare_numbers(const Reading& reading, const TextLines& lines);

/// Lets the words above or beside bare numbers have their say: refuses the numbers if they are
/// called something other than starts, and notes a name that we do not know.
void heed_heading(const Reading& reading, const TextLines& lines, RawSchedule& raw);

/// What lines such as `Makespan: 43` and `status = optimal` say.
struct Statements {
  std::optional<Time> makespan;
  std::optional<Status> status;
  /// The one that counts, and those that a later one overruled.
  std::vector<Time> every_makespan;
};
Statements find_statements(const Reading& reading, const TextLines& lines);

/// From the words that solvers use, such as "OPTIMAL_SOLUTION" or "unsat".
std::optional<Status> status_called(std::string_view words);

/// Whether a row that begins with this cell sums up, as "Total" and "Run time" do.
bool is_summary_label(std::string_view cell);

}  // namespace tauplus::schedules
