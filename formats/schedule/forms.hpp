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
/// Values of the exported 0-1 model's variables, from CBC, HiGHS and the like.
std::optional<StatedSchedule> read_mip_solution(const Reading& reading, std::string_view content);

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

/// What lines such as `Makespan: 43` and `status = optimal` say.
struct Statements {
  std::optional<Time> makespan;
  std::optional<Status> status;
};
Statements find_statements(const Reading& reading, const TextLines& lines);

/// From the words that solvers use, such as "OPTIMAL_SOLUTION" or "unsat".
std::optional<Status> status_called(std::string_view words);

/// Whether a row that begins with this cell sums up, as "Total" and "Run time" do.
bool is_summary_label(std::string_view cell);

}  // namespace tauplus::schedules
