#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table/table.hpp"
#include "formats/text/source.hpp"

namespace tauplus::campaign {

/// A manifest, perhaps saved by a spreadsheet. Every row has a cell for each column.
struct CsvTable {
  using Row = table::Row;

  std::string name;
  std::vector<std::string> header;
  std::vector<Row> rows;

  /// The column with the first of these names that the table has, in any case; else throws Error.
  std::size_t column(const std::vector<std::string_view>& names) const;
};

/// Skips blank lines and titles above the header.
CsvTable read_csv_table(const Source& source);

}  // namespace tauplus::campaign
