#include "workflows/campaign/csv_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus::campaign {
namespace {

/// Removes one record from `rest`; quoted cells may span lines.
CsvTable::Row take_record(std::string_view& rest, char separator, std::size_t& line,
                          const std::string& file) {
  CsvTable::Row row{line, {""}};
  bool quoted = false;
  for (char previous = 0; !rest.empty();) {
    const char letter = rest.front();
    rest.remove_prefix(1);
    if (letter == '\n') ++line;
    if (letter == '\n' && !quoted) break;
    if (letter == '"') {
      if (!quoted && previous == '"') row.cells.back() += '"';
      quoted = !quoted;
    } else if (letter == separator && !quoted) {
      row.cells.emplace_back();
    } else {
      row.cells.back() += letter;
    }
    previous = letter;
  }
  if (quoted) throw Error(file, row.line, "a quote is opened and never closed");
  for (std::string& cell : row.cells) {
    cell = std::string(text::trim(cell));
    // The apostrophe that keeps a spreadsheet from running the cell.
    if (cell.starts_with('\'') && cell.find_first_of("=+-@") == 1) cell.erase(0, 1);
  }
  return row;
}

}  // namespace

std::size_t CsvTable::column(const std::vector<std::string_view>& names) const {
  for (const std::string_view wanted : names) {
    for (std::size_t k = 0; k < header.size(); ++k) {
      if (text::equal_ignoring_case(header[k], wanted)) return k;
    }
  }
  throw Error(name, 0, fmt::format("expected a column named '{}'", names.front()));
}

CsvTable read_csv_table(const Source& source) {
  CsvTable table{source.name};
  std::string_view rest = source.text;
  char separator = ',';
  for (std::size_t line = 1; !rest.empty();) {
    if (table.header.empty()) {
      const std::size_t mark = rest.find_first_of(",;\t\n");
      separator = mark == rest.npos || rest[mark] == '\n' ? ',' : rest[mark];
    }
    CsvTable::Row row = take_record(rest, separator, line, source.name);
    const auto filled = std::count_if(row.cells.begin(), row.cells.end(),
                                      [](const std::string& cell) { return !cell.empty(); });
    if (table.header.empty()) {
      if (filled > 1 && !row.cells[0].starts_with('#')) table.header = std::move(row.cells);
    } else if (filled > 0) {
      row.cells.resize(table.header.size());
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

}  // namespace tauplus::campaign
