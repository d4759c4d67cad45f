#include "workflows/campaign/csv_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/csv_record.hpp"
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
  CsvTable table{source.name};
  std::string_view rest = source.text;
  char separator = ',';
  while (!rest.empty()) {
    if (table.header.empty()) {
      const std::size_t mark = rest.find_first_of(",;\t\n");
      separator = mark == rest.npos || rest[mark] == '\n' ? ',' : rest[mark];
    }
    std::vector<std::string> cells = take_csv_record(rest, separator);
    const auto filled =
        std::ranges::count_if(cells, [](const auto& cell) { return !cell.empty(); });
    if (table.header.empty()) {
      if (filled > 1 && !cells[0].starts_with('#')) table.header = std::move(cells);
    } else if (filled > 0) {
      cells.resize(table.header.size());
      table.rows.push_back({std::move(cells)});
    }
  }
  return table;
}

}  // namespace tauplus::campaign
