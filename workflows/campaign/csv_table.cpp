#include "workflows/campaign/csv_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus::campaign {

std::size_t CsvTable::column(const std::vector<std::string_view>& names) const {
  for (const std::string_view wanted : names) {
    for (std::size_t k = 0; k < header.size(); ++k) {
      if (text::equal_ignoring_case(header[k], wanted)) return k;
    }
  }
  throw Error(name, 0, fmt::format("expected a column named '{}'", names.front()));
}

CsvTable read_csv_table(const Source& source) {
  CsvTable read{source.name};
  const auto header = table::find_header(source.text, [](const table::Header& line) {
    const std::vector<std::string>& cells = line.row.cells;
    return !line.row.line.comment && std::ssize(cells) - std::ranges::count(cells, "") > 1;
  });
  if (!header) return read;
  read.header = header->row.cells;
  read.rows = header->rows();
  for (CsvTable::Row& row : read.rows) {
    row.cells.resize(read.header.size());
    // The text that it points into may not last.
    row.line = {.number = row.line.number};
  }
  return read;
}

}  // namespace tauplus::campaign
