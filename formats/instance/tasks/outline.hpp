#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "formats/instance/tasks/sheet.hpp"

namespace tauplus::reading::tasks {

/// A row that has an id: a task, or a summary of the tasks below it.
struct Entry {
  const Row* row = nullptr;
  std::string id, name;
  bool is_task = true;
  /// The activities that it stands for: itself, or those of a summary. None if it is left out.
  std::size_t first = 0, end = 0;
};

/// The rows by what they are. It points into the sheet.
struct Outline {
  std::vector<Entry> entries;
  const Row* capacities = nullptr;
};

/// Warns of the rows that become no activity. It may move `id` and `name` of the sheet's columns to
/// those by which the links name their tasks.
Outline find_outline(Draft& draft, Sheet& sheet);

/// Without the ".0" that a spreadsheet or data frame adds to a whole number.
std::string_view without_zero_decimals(std::string_view id);

}  // namespace tauplus::reading::tasks
