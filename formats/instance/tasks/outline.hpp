#pragma once

#include <string>
#include <vector>

#include "formats/instance/tasks/sheet.hpp"

namespace tauplus::reading::tasks {

/// A row that has an id: a task, or a summary of the tasks below it.
struct Entry {
  const Row* row = nullptr;
  std::string id, name;
  /// None if the cell holds none.
  std::optional<Quantity> duration;
  /// That row, and any that repeat it for a further link or resource.
  std::vector<const Row*> rows = {row};
  bool is_task = true;
  /// The activities that it stands for: itself, or those of a summary. None if it is left out.
  std::size_t first = 0, end = 0;
};

/// The rows by what they are. It points into the sheet.
struct Outline {
  std::vector<Entry> entries;
  const Row* capacities = nullptr;
  /// Units, footnotes and headings of sections, which are left out.
  std::vector<const Row*> remarks;
};

/// Warns of the rows that become no activity. It may give the role of the ids to the column by
/// which the links name their tasks.
Outline find_outline(Draft& draft, Sheet& sheet);

/// Numbers the activities, and gives each summary those below it.
void group_tasks(Draft& draft, const Sheet& sheet, std::vector<Entry>& entries);

}  // namespace tauplus::reading::tasks
