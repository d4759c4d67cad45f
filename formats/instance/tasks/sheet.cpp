#include "formats/instance/tasks/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/csv_record.hpp"
#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace tasks {
namespace {

constexpr std::size_t most_title_lines = 100;
constexpr std::size_t longest_header = 1'000'000;

std::string tidy_cell(std::string cell) {
  for (const std::string_view space : {"\u00A0", "\u202F"}) {
    for (std::size_t at = 0; (at = cell.find(space, at)) != cell.npos;)
      cell.replace(at, space.size(), " ");
  }
  std::string_view content = text::trim(cell);
  // How exports keep a spreadsheet from taking "2,3" for a number.
  if (content.size() >= 3 && content.starts_with("=\"") && content.ends_with('"')) {
    content = content.substr(2, content.size() - 3);
  }
  return std::string(content);
}

std::vector<std::string> take_cells(std::string_view& rest, char separator) {
  std::vector<std::string> cells = take_csv_record(rest, separator);
  for (std::string& cell : cells) cell = tidy_cell(std::move(cell));
  return cells;
}

/// Microsoft Project shows the outline by spaces before the names, which take_csv_record trims.
std::size_t indent_of(std::string_view record, std::string_view name, char separator) {
  for (std::size_t at = 0; !name.empty() && (at = record.find(name, at)) != record.npos; ++at) {
    const std::size_t before = at == 0 ? record.npos : record.find_last_not_of(' ', at - 1);
    if (before == record.npos || record[before] == separator || record[before] == '"')
      return at - (before + 1);
  }
  return 0;
}

bool is_rule(const std::vector<std::string>& cells) {
  return std::all_of(cells.begin(), cells.end(), [](const std::string& cell) {
    return cell.find_first_not_of("-:=_* ") == std::string::npos;
  });
}

/// An unquoted list of predecessors spills into further cells, which is harmless only at the end.
void fit_width(Draft& draft, const Sheet& sheet, Row& row, std::size_t usual_width) {
  std::vector<std::string>& cells = row.cells;
  const std::size_t width = sheet.header.cells.size();
  const Column links =
      sheet.columns.predecessors ? sheet.columns.predecessors : sheet.columns.successors;
  const bool ends_in_list = links == width - 1 || (!links && sheet.columns.resources == width - 1);
  for (std::size_t k = width; k < cells.size(); ++k) {
    if (cells[k].empty()) continue;
    if (!ends_in_list) {
      draft.fail(row.line,
                 fmt::format("found {} beyond the last of {} columns, expected no more cells; "
                             "a cell with {} in it needs quotes",
                             excerpt(cells[k]), width, excerpt({&sheet.separator, 1})));
    }
    (cells[width - 1] += ',') += cells[k];
  }
  if (!ends_in_list && cells.size() > usual_width && links && !cells[*links].empty()) {
    draft.doubt(row.line,
                "this row has more cells than the others; a list in one cell needs quotes");
  }
  cells.resize(width);
}

}  // namespace

Sheet read_sheet(Draft& draft, std::string_view whole, const TaskHeader& header) {
  std::string_view rest = whole.substr(header.start);
  const auto cells = std::count(rest.begin(), rest.end(), header.separator);
  draft.within(nowhere, "a number of cells,", cells, 0, max_document_values);
  Sheet sheet;
  sheet.separator = header.separator;
  auto line = static_cast<Place>(text::line_at(whole, header.start));
  std::size_t usual_width = 0;
  for (bool only_full_rows = true; !rest.empty();) {
    const std::string_view from = rest;
    Row row{line, take_cells(rest, header.separator)};
    const std::string_view record = from.substr(0, from.size() - rest.size());
    line += static_cast<Place>(std::count(record.begin(), record.end(), '\n'));
    if (sheet.header.cells.empty()) {
      sheet.columns = find_columns(row.cells);
      sheet.header = std::move(row);
      continue;
    }
    if (is_rule(row.cells) || row.cells == sheet.header.cells) continue;
    const std::size_t width = sheet.header.cells.size();
    if (usual_width == 0) usual_width = std::max(width, row.cells.size());
    if (!record.ends_with('\n') && only_full_rows && row.cells.size() < width) {
      draft.warn(row.line,
                 "the last row is short and has no line end; check that the file is not truncated");
    }
    only_full_rows &= row.cells.size() >= width;
    fit_width(draft, sheet, row, usual_width);
    row.indent = indent_of(record, row[sheet.columns.name ? sheet.columns.name : sheet.columns.id],
                           header.separator);
    draft.check_room(row.line, sheet.rows.size(), max_activities, "rows");
    draft.check_room(row.line, sheet.rows.size() * width, 2 * max_document_values, "cells");
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

void fail_cell(const Draft& draft, const Sheet& sheet, const Row& row, Column column,
               std::string_view expected) {
  draft.fail(row.line, fmt::format("found {} under {}, expected {}",
                                   row[column].empty() ? "nothing" : excerpt(row[column]),
                                   excerpt(sheet.header[column]), expected));
}

std::vector<std::string_view> list_items(std::string_view cell) {
  std::vector<std::string_view> items;
  bool bracketed = false;
  for (std::size_t k = 0, first = 0; k <= cell.size(); ++k) {
    const char c = k < cell.size() ? cell[k] : '\0';
    if (c == '[' || c == ']' || c == '\0') bracketed = c == '[';
    if (bracketed || (c != ',' && c != ';' && c != '\n' && c != '\0')) continue;
    const std::string_view item = text::trim(cell.substr(first, k - first));
    if (!item.empty()) items.push_back(item);
    first = k + 1;
  }
  return items;
}

}  // namespace tasks

std::optional<TaskHeader> find_task_header(std::string_view whole, std::size_t end) {
  std::string_view lines = whole;
  for (std::size_t count = 0; count < tasks::most_title_lines && !lines.empty(); ++count) {
    const std::size_t start = whole.size() - lines.size();
    const std::string_view line = text::take_line(lines).substr(0, tasks::longest_header);
    if (start >= end) break;
    if (std::none_of(line.begin(), line.end(), text::is_letter)) continue;
    for (const char separator : {'\t', ';', ',', '|'}) {
      if (line.find(separator) == std::string_view::npos) continue;
      std::string_view rest = whole.substr(start, 2 * tasks::longest_header);
      const std::vector<std::string> headings = tasks::take_cells(rest, separator);
      const tasks::Columns columns = tasks::find_columns(headings);
      if (!columns.id || !columns.duration) continue;
      bool has_rows = false;
      for (int row = 0; row < 3 && !rest.empty(); ++row) {
        const std::vector<std::string> cells = tasks::take_cells(rest, separator);
        has_rows |= cells.size() >= std::max<std::size_t>(headings.size(), 3) &&
                    tasks::parse_quantity(cells[*columns.duration], separator).has_value();
      }
      // A comment may describe the rows of a library's format.
      const bool is_comment =
          line.starts_with("# ") || line.starts_with('%') || line.starts_with("//");
      return TaskHeader{start, separator, has_rows && !is_comment,
                        columns.predecessors || columns.successors || columns.resources,
                        columns.has_starts};
    }
  }
  return std::nullopt;
}

}  // namespace tauplus::reading
