#pragma once

#include <string_view>
#include <vector>

#include "formats/instance/draft.hpp"
#include "formats/instance/tasks/columns.hpp"
#include "formats/table/table.hpp"
#include "model/option.hpp"

namespace tauplus::reading::tasks {

using table::Row;

inline Place place_of(const Row& row) {
  return static_cast<Place>(row.line.number);
}

/// The cells of a task table, and what stands around it.
struct Sheet {
  Sheet(Draft& draft, const table::Header& found, const ReadOptions& options);

  std::string_view cell(const Row& row, Role role) const { return row[columns[role]]; }
  std::optional<Quantity> quantity(const Row& row, Column column) const {
    return parse_quantity(row[column], separator);
  }
  std::string label(std::size_t column) const { return column_label(header.cells, column); }
  /// The option that gives the column this role.
  Option setting(std::string_view role, std::size_t column) const;

  char separator = ',';
  Row header;
  Columns columns;
  /// Without blank rows, rules and repeated headers. None is wider than the header.
  std::vector<Row> rows;
  /// The lines above the header.
  std::vector<Row> title;
  /// Those below the tasks, each with its header as its first row.
  std::vector<std::vector<Row>> further_tables;
};

/// Fails on the row's line with the cell, its heading and what was expected.
[[noreturn]] void fail_cell(const Draft& draft, const Sheet& sheet, const Row& row, Column column,
                            std::string_view expected);

/// A row's cells, for a message.
std::string row_excerpt(const Row& row);

}  // namespace tauplus::reading::tasks
