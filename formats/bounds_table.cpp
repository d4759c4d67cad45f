#include "formats/bounds_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <regex>

#include "formats/bounds_columns.hpp"
#include "formats/table/numbers.hpp"
#include "formats/table/sheet_choice.hpp"
#include "formats/table/table.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

/// PSPLIB's makespan for a multi-mode instance that has no schedule.
constexpr Time psplib_infeasible = 16384;

bool is_whole_number(std::string_view cell) {
  return !cell.empty() && std::ranges::all_of(cell, text::is_digit);
}

std::optional<Time> makespan_in(std::string_view cell) {
  const std::optional<Time> value = table::whole_number_in(cell);
  return value >= 0 ? value : std::nullopt;
}

/// False if the cell is neither a bound, nor a range such as 59..95, nor a mark for none.
bool read_bound_cell(std::string_view cell, std::optional<Time>& bound, PublishedBounds& bounds) {
  cell = text::trim(cell);
  if (text::is_among(text::lower(cell), {"infeasible", "unsat", "unsatisfiable"}))
    return bounds.infeasible = true;
  if (table::is_no_value(cell) ||
      text::is_among(text::lower(cell), {"?", "unknown", "open", "inf"}))
    return true;
  if (const std::size_t dots = cell.find(".."); dots != std::string_view::npos) {
    bounds.lower = makespan_in(cell.substr(0, dots));
    bounds.upper = makespan_in(cell.substr(dots + 2));
    return bounds.lower || bounds.upper;
  }
  const bool starred = cell.starts_with('*') || cell.ends_with('*');
  if (starred) cell = cell.starts_with('*') ? cell.substr(1) : cell.substr(0, cell.size() - 1);
  bound = makespan_in(cell);
  if (starred && !bounds.lower) bounds.lower = bound;
  return bound.has_value();
}

struct BoundsLayout {
  char separator = ',';
  BoundsColumns columns;
  std::size_t width = 0;

  bool has_blanks() const {
    return separator == table::any_blanks || separator == table::wide_blanks;
  }

  std::vector<std::string> cells_of(const table::Row& row) const {
    if (!has_blanks()) return row.cells;
    // PSPLIB's numbers come first, so the blanks in its dates and authors do no harm.
    const char parted_by = columns.parameter ? table::any_blanks : separator;
    std::vector<std::string> cells;
    for (std::string& cell : table::cell_texts(row.line.text, parted_by)) {
      // Some tables have a comma after each number, and the star of an optimum has no heading.
      if (cell.ends_with(',') || cell.ends_with(';')) cell.pop_back();
      if (cell == "*" && !cells.empty()) {
        cells.back() += '*';
      } else {
        cells.push_back(std::move(cell));
      }
    }
    return cells;
  }

  BoundsTable::Row read_row(const table::Row& from) const {
    std::vector<std::string> cells = cells_of(from);
    BoundsTable::Row row{.line = from.line.number};
    if (has_blanks() && !columns.parameter && cells.size() != width) {
      row.fault = fmt::format("found {} cells under {} headings", cells.size(), width);
    }
    cells.resize(width);
    row.instance = text::trim(cells[columns.instance]);
    PublishedBounds& bounds = row.bounds;
    // A lower bound enters no gap, and PSPLIB leaves some blank, so none is a fault.
    if (columns.lower) read_bound_cell(cells[*columns.lower], bounds.lower, bounds);
    if (columns.upper && !read_bound_cell(cells[*columns.upper], bounds.upper, bounds)) {
      row.fault = fmt::format("found {}, expected a makespan or an empty cell",
                              excerpt(cells[*columns.upper]));
    }
    if (columns.status) apply_status(cells[*columns.status], bounds);
    if (columns.parameter && is_whole_number(cells[*columns.parameter]) &&
        is_whole_number(row.instance)) {
      row.instance = cells[*columns.parameter] + "_" + row.instance;
      if (bounds.upper == psplib_infeasible) bounds = {.infeasible = true};
    }
    return row;
  }

  void apply_status(std::string_view status, PublishedBounds& bounds) const {
    if (text::is_among(text::lower(status), {"infeasible", "unsat"})) bounds = {.infeasible = true};
    if (text::is_among(text::lower(status), {"optimal"}) && !bounds.lower)
      bounds.lower = bounds.upper;
    if (text::is_among(text::lower(status), {"lower bound", "lower_bound", "lowerbound", "lb"}) &&
        !columns.lower) {
      bounds = {.lower = bounds.upper};
    }
  }
};

/// Ghent University's tables of results often circulate without their header.
bool is_headless_result(const table::Row& row) {
  return !row.line.comment && row.cells.size() > 3 && is_whole_number(row[2]) &&
         text::is_among(text::lower(row[1]), {"optimal", "heuristic", "lower bound"});
}

std::optional<BoundsLayout> bounds_layout(const table::Header& header) {
  const std::size_t width = header.row.cells.size();
  if (is_headless_result(header.row))
    return BoundsLayout{header.separator, {.upper = 2, .status = 1}, width};
  const std::optional<BoundsColumns> columns = find_bounds_columns(header.row.cells);
  return columns ? std::optional(BoundsLayout{header.separator, *columns, width}) : std::nullopt;
}

std::vector<table::Row> bounds_rows(const table::Header& header, std::size_t most = -1) {
  std::vector<table::Row> rows = header.rows(most);
  if (is_headless_result(header.row)) rows.insert(rows.begin(), header.row);
  std::erase_if(rows, [](const table::Row& row) { return row.line.comment; });
  return rows;
}

std::optional<table::Header> find_bounds_header(std::string_view whole) {
  constexpr std::array blanks{table::wide_blanks, table::any_blanks};
  // Prose has words such as "instance" and "upper" too, but no row of numbers below it.
  const auto has_bounds_below = [](const table::Header& header) {
    constexpr std::size_t most_comments = 50;
    const std::optional<BoundsLayout> layout = bounds_layout(header);
    if (!layout) return false;
    const std::vector<table::Row> rows = bounds_rows(header, most_comments);
    if (rows.empty()) return false;
    const BoundsTable::Row row = layout->read_row(rows[0]);
    return row.fault.empty() && !row.instance.empty() && row.bounds != PublishedBounds{};
  };
  const auto is_plainly_a_header = [](const table::Header& header) {
    return !header.row.line.comment && bounds_layout(header);
  };
  auto plain = table::find_header(whole, is_plainly_a_header, {blanks.data(), 1});
  auto proven = table::find_header(whole, has_bounds_below, {blanks.data(), blanks.size()});
  // Under a header whose first row is empty, a later row may look like one without a header.
  const bool is_row_below = plain && proven && is_headless_result(proven->row);
  return proven && !is_row_below ? std::move(proven) : std::move(plain);
}

/// Gives a fault to the row in which a bound such as 1.000 may be one, or a thousand.
void note_unclear_thousands(const std::vector<table::Row>& rows, std::optional<std::size_t> column,
                            BoundsTable& read) {
  table::ThousandsWatch watch;
  for (const table::Row& row : rows) watch.note(row[column]);
  for (std::size_t k = 0; k < rows.size() && watch.is_unclear(); ++k) {
    if (!table::ThousandsWatch().note(rows[k][column])) continue;
    read.rows[k].fault = fmt::format(
        "found {} among numbers without a point, which may set off thousands; write it without",
        excerpt(rows[k][column]));
  }
}

/// The title counts before the file's name, which anyone may have changed.
void note_psplib_set(std::string_view title, BoundsTable& table) {
  static const std::regex stated(R"(instance set\s{0,40}:\s{0,40}([a-z]{1,3}\d{1,4})\b)");
  static const std::regex file(R"(\b([a-z]{1,3}\d{1,4})[_-]?(opt|hrs|lb|(?=\.[sm]m))(\.[sm]m)?)");
  static const std::regex type(R"(\btype\s{0,40}:\s{0,40}([sm]m)\b)");
  const std::string name = std::filesystem::path(table.file).filename();
  for (const std::string& text : {text::lower(name), text::lower(title)}) {
    std::smatch found;
    if (std::regex_search(text, found, file)) table.set = found[1];
    if (!found.empty() && found[3].matched) table.extension = found[3];
    if (std::regex_search(text, found, stated)) table.set = found[1];
    if (std::regex_search(text, found, type)) table.extension = "." + found[1].str();
  }
}

}  // namespace

BoundsTable read_bounds_table(const Source& source, const SheetChoice& sheet) {
  if (const auto chosen = table::chosen_sheet(source, sheet)) return read_bounds_table(*chosen);
  const std::optional<table::Header> header = find_bounds_header(source.text);
  const std::optional<BoundsLayout> layout = header ? bounds_layout(*header) : std::nullopt;
  if (!header || !layout) {
    throw Error(source.name, 0,
                "expected a table of bounds: a header with a column named 'instance' and one named "
                "'upper', 'makespan' or 'lower', or one of PSPLIB's own tables");
  }
  BoundsTable read{source.name};
  const std::vector<table::Row> rows = bounds_rows(*header);
  for (const table::Row& row : rows) read.rows.push_back(layout->read_row(row));
  note_unclear_thousands(rows, layout->columns.lower, read);
  note_unclear_thousands(rows, layout->columns.upper, read);
  read.by_parameter = layout->columns.parameter && !read.rows.empty() &&
                      read.rows[0].instance.find_first_not_of("0123456789_") == std::string::npos;
  const std::size_t title = header->row.line.record.data() - source.text.data();
  if (read.by_parameter) note_psplib_set(std::string_view(source.text).substr(0, title), read);
  return read;
}

}  // namespace tauplus
