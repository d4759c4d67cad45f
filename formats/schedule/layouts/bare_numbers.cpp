#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <span>

#include "formats/schedule/columns.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/list_heading.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

using Words = std::span<const std::string_view>;

/// A line of numbers, of which the first may be an activity's name, or a line of such names.
struct NumberRow {
  const TextLine* line;
  Words cells;
};
using NumberRows = std::span<const NumberRow>;

/// They are the line's own words, unless a name has blanks in it: then they are kept in `resplit`.
std::optional<Words> number_cells(const Reading& reading, const TextLine& line,
                                  std::deque<Cells>& resplit) {
  const auto numeric = [](std::string_view cell) {
    return number_in(cell) || is_unscheduled_mark(cell);
  };
  const auto called = [&](std::string_view cell) {
    return reading.activity_called(cell).has_value();
  };
  Words cells = line.words();
  if (cells.empty()) return std::nullopt;
  if (std::all_of(cells.begin(), cells.end(), numeric)) return cells;
  if (const char separator = separator_of(line.text); separator != 0) {
    Cells separated = split_at(line.text, separator);
    std::erase(separated, "");
    if (separated.size() > 1 && called(separated[0]))
      cells = resplit.emplace_back(std::move(separated));
  }
  if (cells.size() > 2 && !called(cells[0]) &&
      field_named(cells[0], {}).field == ScheduleField::id && numeric(cells[1]) &&
      cells.size() < 5) {
    cells = cells.subspan(1);
  }
  if (cells.size() < 2 && !(reading.options.order && called(cells[0]))) return std::nullopt;
  const bool named =
      called(cells[0]) || numeric(cells[0]) ||
      (number_of_id(cells[0]) && cells[0].size() < 12 && !is_summary_label(cells[0]));
  if (named && std::all_of(cells.begin() + 1, cells.end(), numeric)) return cells;
  if (std::all_of(cells.begin(), cells.end(), called)) return cells;
  return std::nullopt;
}

/// The rows from the first to the last of the width that has the most numbers in the file.
NumberRows body_of(NumberRows rows) {
  std::map<std::size_t, std::size_t> numbers;
  for (const NumberRow& row : rows) numbers[row.cells.size()] += row.cells.size();
  const std::size_t width =
      std::max_element(numbers.rbegin(), numbers.rend(), [](const auto& a, const auto& b) {
        return a.second < b.second;
      })->first;
  while (rows.front().cells.size() != width) rows = rows.subspan(1);
  while (rows.back().cells.size() != width) rows = rows.first(rows.size() - 1);
  return rows;
}

Column cells_down(NumberRows rows, std::size_t k) {
  Column column;
  column.reserve(rows.size());
  for (const NumberRow& row : rows) column.push_back({row.cells[k], row.line->number});
  return column;
}

Column cells_across(NumberRows rows) {
  Column column;
  for (const NumberRow& row : rows) {
    for (const std::string_view cell : row.cells) column.push_back({cell, row.line->number});
  }
  return column;
}

/// Drops leading rows that only look like the rest: a count, or numbers among a preamble's words.
NumberRows without_preamble(const Reading& reading, NumberRows rows) {
  constexpr std::size_t most_rows = 8;
  const std::size_t width = rows.front().cells.size();
  const auto whole = [&](NumberRows rest) {
    if (std::any_of(rest.begin(), rest.end(),
                    [&](const NumberRow& row) { return row.cells.size() != width; }))
      return false;
    return width == 1
               ? rest.size() == reading.instance.size() || rest.size() == reading.real_activities()
               : best_matching(reading, cells_down(rest, 0)).flawless();
  };
  if (rows.size() < 3 || (whole(rows) && rows[1].line == rows[0].line + 1 && width > 1))
    return rows;
  if (width == 1 && rows.size() == reading.instance.size()) return rows;
  for (std::size_t skip = 1; skip < std::min(rows.size() - 1, most_rows); ++skip) {
    const auto count = whole_number_in(rows[skip - 1].cells[0]);
    const auto rest = static_cast<std::int64_t>(rows.size() - skip);
    const bool counts = count && (*count == rest || *count == rest - 2);
    const bool set_apart =
        (rows[skip].line != rows[skip - 1].line + 1 || rows[skip - 1].cells.size() != width) &&
        (width == 1 || !whole(rows));
    if ((counts || set_apart) && whole(rows.subspan(skip))) return rows.subspan(skip);
  }
  return rows;
}

/// Drops a first or last line such as "43 0.02", a makespan and a run time: no id and no start.
NumberRows without_run_time(const Reading& reading, NumberRows rows) {
  const auto is_run_time = [&](const NumberRow& row) {
    return rows.size() > reading.real_activities() && row.cells.size() == 2 &&
           !whole_number_in(row.cells[1]) &&
           whole_number_in(row.cells[0]) > static_cast<std::int64_t>(reading.instance.size()) &&
           !reading.activity_called(row.cells[0]);
  };
  if (rows.size() > 2 && is_run_time(rows.front())) rows = rows.subspan(1);
  if (rows.size() > 2 && is_run_time(rows.back())) rows = rows.first(rows.size() - 1);
  return body_of(rows);
}

/// Fails on a line that breaks the rows' pattern, among them or as the first or last of them.
void require_regular(const Reading& reading, const TextLines& lines, NumberRows rows) {
  const std::size_t width = rows.front().cells.size();
  const auto fail_at = [&](const TextLine& line) {
    reading.fail_layout(line.number,
                        fmt::format("found {}, expected {} as on line {}", excerpt(line.text),
                                    width == 1   ? "one number"
                                    : width == 2 ? "an id and a start"
                                                 : fmt::format("{} numbers", width),
                                    rows.front().line->number));
  };
  for (std::size_t k = 1; k < rows.size(); ++k) {
    if (rows[k].cells.size() != width) fail_at(*rows[k].line);
    for (const TextLine* line = rows[k - 1].line + 1; line != rows[k].line; ++line) {
      if (!line->comment) fail_at(*line);
    }
  }
  if (width != 2 || rows.size() >= reading.instance.size()) return;
  const auto check_neighbour = [&](const TextLine& line, const NumberRow& next, std::int64_t step) {
    const Cells& cells = line.words();
    const auto id = cells.size() < 2 || line.comment ? std::nullopt : whole_number_in(cells[0]);
    if (id && whole_number_in(next.cells[0]) == *id + step &&
        *id <= static_cast<std::int64_t>(reading.instance.size()))
      fail_at(line);
  };
  if (rows.front().line != lines.data()) check_neighbour(rows.front().line[-1], rows.front(), 1);
  if (rows.back().line != &lines.back()) check_neighbour(rows.back().line[1], rows.back(), -1);
}

Candidate from_one_row(const Reading& reading, Column values) {
  Table pairs{.columns = std::vector<Column>(2), .line = values.front().line};
  for (std::size_t k = 0; k < values.size(); ++k) pairs.columns[k % 2].push_back(values[k]);
  if (values.size() % 2 == 0 && !fits_as_list(reading, values.size()) &&
      best_matching(reading, pairs.columns[0]).flawless()) {
    return from_unnamed_columns(reading, std::move(pairs), "column");
  }
  // A count may come first, or the makespan: only the count can be told.
  if (values.size() == reading.instance.size() + 1 &&
      whole_number_in(values[0].text) == reading.instance.size()) {
    values.erase(values.begin());
  }
  return from_bare_list(reading, std::move(values), "a row of starts");
}

/// Whether each row is a field, as with ids above starts, and not an activity.
bool runs_across(const Reading& reading, NumberRows rows) {
  const std::size_t width = rows.front().cells.size();
  const std::size_t named = reading.options.columns.size();
  if (named > 0 && rows.size() != width) return rows.size() == named;
  if (rows.size() != width)
    return rows.size() < width && (rows.size() == 2 || 2 * width > reading.real_activities());
  return width == 2 && !best_matching(reading, cells_down(rows, 0)).flawless() &&
         best_matching(reading, cells_across(rows.first(1))).flawless();
}

/// One list that was broken into lines of equal length and a last shorter one.
bool is_wrapped_list(const Reading& reading, NumberRows rows) {
  const std::size_t width = rows.front().cells.size();
  const std::size_t narrowest =
      rows[0].line->text.starts_with('[') && !rows[0].line->text.ends_with(']') ? 3 : 5;
  std::size_t total = 0;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (rows[k].line != rows[0].line + k ||
        (k + 1 < rows.size() && rows[k].cells.size() < narrowest))
      return false;
    total += rows[k].cells.size();
  }
  if (rows.size() < 2 || reading.options.columns.size() > 1) return false;
  if (rows.size() == 2 && rows[1].cells.size() == width) {
    const Matching ids = best_matching(reading, cells_across(rows.first(1)));
    if (ids.unknown + ids.repeated == 0) return false;
  }
  return total == reading.instance.size() || total == reading.real_activities();
}

Candidate from_rows_across(const Reading& reading, NumberRows all, NumberRows body) {
  for (const NumberRow& row : all) {
    const bool inside = &row >= body.data() && &row <= &body.back();
    if (inside ? row.cells.size() == body[0].cells.size()
               : row.cells.size() < std::max<std::size_t>(3, body[0].cells.size() / 2))
      continue;
    reading.fail_layout(
        row.line->number,
        "found rows of numbers of several lengths, and nothing tells which numbers are "
        "starts; keep only a row of starts, or a row of ids above it");
  }
  if (body.size() == 1) return from_one_row(reading, cells_across(body));
  Table table{.line = body[0].line->number};
  for (std::size_t k = 0; k < body.size(); ++k)
    table.columns.push_back(cells_across(body.subspan(k, 1)));
  return from_unnamed_columns(reading, std::move(table), "row");
}

/// pandas writes a row number before the starts, under an empty cell before the ids.
void drop_row_number(std::vector<NumberRow>& rows) {
  if (rows.size() == 2 && rows[1].cells.size() == rows[0].cells.size() + 1 &&
      rows[0].line->text.front() == separator_of(rows[0].line->text)) {
    rows[1].cells = rows[1].cells.subspan(1);
  }
}

Candidate from_number_rows(const Reading& reading, const TextLines& lines,
                           std::vector<NumberRow> rows) {
  drop_row_number(rows);
  if (is_wrapped_list(reading, rows))
    return from_bare_list(reading, cells_across(rows), "a list of starts");
  NumberRows body = body_of(rows);
  const std::size_t width = body[0].cells.size();
  const bool lone_pair = width == 2 && body.size() == 1 && !fits_as_list(reading, 2);
  if (width > 1 && !lone_pair && (body.size() == 1 || runs_across(reading, body)))
    return from_rows_across(reading, rows, body);
  body = without_preamble(reading, without_run_time(reading, body));
  require_regular(reading, lines, body);
  if (body[0].cells.size() == 1)
    return from_bare_list(reading, cells_down(body, 0), "a column of starts");

  Table table{.line = body[0].line->number};
  for (std::size_t k = 0; k < body[0].cells.size(); ++k)
    table.columns.push_back(cells_down(body, k));
  return from_unnamed_columns(reading, std::move(table), "column");
}

}  // namespace

Candidates read_bare_numbers(const Reading& reading, const ScheduleText& file) {
  const TextLines& lines = file.lines();
  const ScheduleOptions& options = reading.options;
  if (options.columns.empty() && !(options.start_field + options.id_field).empty()) return {};
  std::vector<NumberRow> rows;
  std::deque<Cells> resplit;
  for (const TextLine& line : lines) {
    auto cells = line.comment ? std::nullopt : number_cells(reading, line, resplit);
    if (cells) rows.push_back({&line, *cells});
  }
  if (rows.empty()) return {};
  Candidate raw = from_number_rows(reading, lines, std::move(rows));
  if (raw.meaning == ScheduleEvidence::Meaning::assumed) heed_heading(reading, lines, raw);
  return only(std::move(raw));
}

}  // namespace tauplus::schedules
