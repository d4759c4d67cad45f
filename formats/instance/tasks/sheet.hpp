#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/instance/tasks/columns.hpp"
#include "formats/instance/tasks/task_table.hpp"

namespace tauplus::reading::tasks {

struct Row {
  Place line = nowhere;
  /// Trimmed, and one for each heading.
  std::vector<std::string> cells;
  /// The spaces before the task's name.
  std::size_t indent = 0;

  /// Empty if the table has no such column.
  std::string_view operator[](Column column) const {
    return column ? cells[*column] : std::string_view();
  }
};

/// The cells of a task table.
struct Sheet {
  char separator = ',';
  Row header;
  Columns columns;
  /// Without blank rows, rules and repeated headers.
  std::vector<Row> rows;
};

Sheet read_sheet(Draft& draft, std::string_view whole, const TaskHeader& header);

/// Fails on the row's line with the cell, its heading and what was expected.
[[noreturn]] void fail_cell(const Draft& draft, const Sheet& sheet, const Row& row, Column column,
                            std::string_view expected);

/// Splits at commas, semicolons and line ends outside of brackets, and drops empty items.
std::vector<std::string_view> list_items(std::string_view cell);

}  // namespace tauplus::reading::tasks
