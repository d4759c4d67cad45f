#include "formats/instance/tasks/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/table/headings.hpp"
#include "formats/table/numbers.hpp"
#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

/// A further table begins, below a gap, with two words or more and no figure.
bool heads_further_table(const Sheet& sheet, const Row& row) {
  const auto begins_as_figure = [](const std::string& cell) { return text::is_digit(cell[0]); };
  const bool is_below_caption = &row != sheet.rows.data() && (&row)[-1].line.blanks_above > 0 &&
                                table::split_at((&row)[-1].line.text, sheet.separator).size() == 1;
  return (row.line.blanks_above > 0 || is_below_caption) && &row != sheet.rows.data() &&
         &row != &sheet.rows.back() && !row.line.comment &&
         std::ranges::count_if(row.cells, table::has_letter) >= 2 &&
         std::ranges::none_of(row.cells, begins_as_figure);
}

/// An unquoted list of predecessors spills into further cells, which is harmless only at the end.
void fit_width(Draft& draft, const Sheet& sheet, Row& row, std::size_t usual_width) {
  std::vector<std::string>& cells = row.cells;
  const Columns& columns = sheet.columns;
  const std::size_t width = sheet.header.cells.size();
  const Role last = columns.role_of(width - 1);
  const bool ends_in_list = last == Role::predecessors || last == Role::successors ||
                            (last == Role::resources && !columns.has_links());
  const bool is_comment = row.line.comment && !sheet.quantity(row, columns[Role::duration]);
  if (cells.size() <= width) return;
  const std::string needs_quotes =
      sheet.separator == table::wide_blanks
          ? "two blanks end a cell"
          : fmt::format("a cell with {} in it needs quotes", excerpt({&sheet.separator, 1}));
  for (std::size_t k = width; k < cells.size() && !is_comment; ++k) {
    if (cells[k].empty()) continue;
    if (!ends_in_list) {
      draft.fail(place_of(row),
                 fmt::format("found {} beyond the last of {} columns, expected no more cells; {}",
                             excerpt(cells[k]), width, needs_quotes));
    }
    (cells[width - 1] += ',') += cells[k];
  }
  const Column links = columns[columns[Role::predecessors] ? Role::predecessors : Role::successors];
  if (!ends_in_list && cells.size() > usual_width && links && !row[links].empty() &&
      !row[*links + 1].empty()) {
    draft.fail(place_of(row), fmt::format("this row has more cells than the others, so {} may be "
                                          "one more link; {}",
                                          excerpt(row[*links + 1]), needs_quotes));
  }
  cells.resize(width);
}

/// Roles that a column's content shows in any language.
void assign_by_content(Sheet& sheet) {
  const auto all_items = [&](std::size_t column, const auto& fits) {
    bool any = false;
    for (const Row& row : sheet.rows) {
      if (table::is_no_value(row[column])) continue;
      if (!std::ranges::all_of(table::list_items(row[column]), fits)) return false;
      any = true;
    }
    return any;
  };
  const auto is_load = [](std::string_view item) {
    const std::size_t colon = item.find(':');
    return colon != item.npos && integer_id(item.substr(0, colon)) && item.find('.') != item.npos &&
           table::number_in(item.substr(colon + 1));
  };
  const auto is_type = [](std::string_view item) { return english_link_type(item).has_value(); };
  Columns& columns = sheet.columns;
  for (std::size_t k = 0; k < sheet.header.cells.size(); ++k) {
    if (columns.role_of(k) != Role::unknown) continue;
    if (columns.has_links() && !columns[Role::link_type] && all_items(k, is_type))
      columns.assign(k, Role::link_type);
    if (columns[Role::resources] && !columns[Role::assignments] && all_items(k, is_load))
      columns.assign(k, Role::assignments);
  }
}

}  // namespace

Sheet::Sheet(Draft& draft, const table::Header& found, const ReadOptions& options)
    : separator(found.separator), header(found.row), columns(header.cells, options) {
  const std::string_view below = found.below.rest();
  const std::size_t width = header.cells.size();
  draft.within(nowhere, "a number of cells,", std::ranges::count(below, separator), 0,
               max_document_values);
  rows = found.rows(max_activities + 1);
  draft.check_room(nowhere, rows.size(), max_activities + 1, "rows");
  draft.check_room(nowhere, rows.size() * width, 2 * max_document_values, "cells");
  for (const table::Line& line : found.above) title.push_back(found.row_of(line));
  const auto is_full = [&](const Row& row) { return row.cells.size() >= width; };
  if (!rows.empty() && !below.ends_with('\n') &&
      std::ranges::find_if_not(rows, is_full) == rows.end() - 1) {
    draft.warn(place_of(rows.back()),
               "the last row is short and has no line end; check that the file is not truncated");
  }
  further_tables = table::split_off_tables(
      rows, [&](const Row& row) { return heads_further_table(*this, row); });
  const std::size_t usual_width = rows.empty() ? width : std::max(width, rows[0].cells.size());
  for (Row& row : rows) fit_width(draft, *this, row, usual_width);
  assign_by_content(*this);
}

Option Sheet::setting(std::string_view role, std::size_t column) const {
  return {"column", fmt::format("{}={}", role, label(column))};
}

void fail_cell(const Draft& draft, const Sheet& sheet, const Row& row, Column column,
               std::string_view expected) {
  draft.fail(place_of(row), fmt::format("found {} under {}, expected {}",
                                        row[column].empty() ? "nothing" : excerpt(row[column]),
                                        excerpt(sheet.header[column]), expected));
}

std::string row_excerpt(const Row& row) {
  std::string words;
  for (const std::string& cell : row.cells) {
    if (!cell.empty()) (words += words.empty() ? "" : " ") += cell;
  }
  return excerpt(words);
}

}  // namespace tauplus::reading::tasks
