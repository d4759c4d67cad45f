#include "formats/bounds_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "formats/bounds_columns.hpp"
#include "formats/csv_record.hpp"
#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

/// PSPLIB's makespan for a multi-mode instance that has no schedule.
constexpr Time psplib_infeasible = 16384;
/// The header is among this many first lines.
constexpr std::size_t most_title_lines = 200;

/// Separators that stand for a run of blanks: any run, or one longer than a single space.
constexpr char any_blanks = ' ';
constexpr char wide_blanks = '\0';

bool is_whole_number(std::string_view cell) {
  return !cell.empty() && std::ranges::all_of(cell, text::is_digit);
}

/// A table that was copied from a web page has no-break spaces.
std::string with_plain_spaces(std::string_view text) {
  constexpr std::string_view no_break = "\u00a0";
  std::string plain;
  for (auto at = text.find(no_break); at != std::string_view::npos; at = text.find(no_break)) {
    plain.append(text.substr(0, at)) += ' ';
    text.remove_prefix(at + no_break.size());
  }
  return plain.append(text);
}

/// A comment, a rule, or a line with no content.
bool is_idle_line(std::string_view line) {
  line = text::trim(line);
  return line.starts_with('#') || line.starts_with("//") || line.starts_with('%') ||
         line.find_first_not_of(" \t,;|:=-+*_\"") == std::string_view::npos;
}

std::vector<std::string> take_bounds_cells(std::string_view& rest, char separator) {
  if (separator != any_blanks && separator != wide_blanks) return take_csv_record(rest, separator);
  std::vector<std::string> cells;
  for (std::string_view line = text::trim(text::take_line(rest)); !line.empty();) {
    const std::size_t end =
        std::min({line.find(separator == any_blanks ? " " : "  "), line.find('\t'), line.size()});
    // The star that marks an optimum has no heading of its own.
    if (line.substr(0, end) == "*" && !cells.empty()) {
      cells.back() += '*';
    } else {
      cells.emplace_back(line.substr(0, end));
    }
    line = text::trim(line.substr(end));
  }
  return cells;
}

std::optional<Time> makespan_in(std::string_view cell) {
  std::string digits(text::trim(cell));
  // A spreadsheet's "43,0". With three digits after it, the comma may part thousands.
  const std::size_t comma = digits.find(',');
  if (comma != std::string::npos && digits.size() - comma != 4) digits[comma] = '.';
  const std::optional<Time> value = Node{.kind = Node::Kind::number, .text = digits}.integer();
  return value >= 0 ? value : std::nullopt;
}

/// False if the cell is neither a bound, nor a range such as 59..95, nor a mark for none.
bool read_bound_cell(std::string_view cell, std::optional<Time>& bound, PublishedBounds& bounds) {
  cell = text::trim(cell);
  if (text::is_among(text::lower(cell), {"infeasible", "unsat", "unsatisfiable"}))
    return bounds.infeasible = true;
  if (text::is_among(text::lower(cell),
                     {"", "-", "--", "\u2013", "\u2014", "?", "na", "n/a", "#n/a", "nan", "null",
                      "none", "unknown", "open", "inf"})) {
    return true;
  }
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

  BoundsTable::Row take_row(std::string_view& rest) const {
    const bool blanks = separator == any_blanks || separator == wide_blanks;
    // PSPLIB's numbers come first, so the blanks in its dates and authors do no harm.
    std::vector<std::string> cells =
        take_bounds_cells(rest, blanks && columns.parameter ? any_blanks : separator);
    BoundsTable::Row row;
    if (blanks && !columns.parameter && cells.size() != width) {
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

  /// Prose has words such as "instance" and "upper" too, but no row of numbers below it.
  bool fits_first_row(std::string_view rest) const {
    while (!rest.empty() && is_idle_line(rest.substr(0, rest.find('\n')))) text::take_line(rest);
    const BoundsTable::Row row = take_row(rest);
    return row.fault.empty() && !row.instance.empty() && row.bounds != PublishedBounds{};
  }
};

struct BoundsHeader {
  BoundsLayout layout;
  /// Of the first line below it.
  std::size_t offset = 0;
};

std::optional<BoundsHeader> find_bounds_header(std::string_view whole) {
  std::optional<BoundsHeader> doubtful;
  std::string_view rest = whole;
  for (std::size_t lines = 0; !rest.empty() && lines < most_title_lines; ++lines) {
    const std::size_t start = whole.size() - rest.size();
    std::string_view line = text::take_line(rest);
    const bool comment = line.starts_with('#');
    if (comment) line.remove_prefix(1);
    for (const char separator : {',', ';', '\t', '|', wide_blanks, any_blanks}) {
      std::string_view copy = line;
      const std::vector<std::string> cells = take_bounds_cells(copy, separator);
      // Ghent University's tables of results often circulate without their header.
      if (!comment && !doubtful && cells.size() > 3 && is_whole_number(cells[2]) &&
          text::is_among(text::lower(cells[1]), {"optimal", "heuristic", "lower bound"})) {
        return BoundsHeader{{separator, {.upper = 2, .status = 1}, cells.size()}, start};
      }
      const std::optional<BoundsColumns> columns = find_bounds_columns(cells);
      if (!columns) continue;
      const BoundsHeader header{{separator, *columns, cells.size()}, whole.size() - rest.size()};
      if (header.layout.fits_first_row(rest)) return header;
      if (!doubtful && !comment && separator != any_blanks) doubtful = header;
    }
  }
  return doubtful;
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

BoundsTable read_bounds_table(const Source& source) {
  const std::string whole = with_plain_spaces(source.text);
  const std::optional<BoundsHeader> header = find_bounds_header(whole);
  if (!header) {
    throw Error(source.name, 0,
                "expected a table of bounds: a header with a column named 'instance' and one named "
                "'upper', 'makespan' or 'lower', or one of PSPLIB's own tables");
  }
  BoundsTable table{source.name};
  std::string_view rest = std::string_view(whole).substr(header->offset);
  for (std::size_t line = text::line_at(whole, header->offset); !rest.empty();) {
    const std::string_view before = rest;
    if (is_idle_line(rest.substr(0, rest.find('\n')))) {
      text::take_line(rest);
    } else {
      table.rows.push_back(header->layout.take_row(rest));
      table.rows.back().line = line;
    }
    line += text::line_at(before, before.size() - rest.size()) - 1;
  }
  table.by_parameter = header->layout.columns.parameter && !table.rows.empty() &&
                       table.rows[0].instance.find_first_not_of("0123456789_") == std::string::npos;
  if (table.by_parameter) note_psplib_set(whole.substr(0, header->offset), table);
  return table;
}

}  // namespace tauplus
