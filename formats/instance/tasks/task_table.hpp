#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "formats/instance/draft.hpp"

// A table with a row for each task, as a planning program or a spreadsheet saves it.

namespace tauplus::reading {

struct TaskHeader {
  /// The offset of its line.
  std::size_t start = 0;
  char separator = ',';
  /// Whether rows as wide follow, which tells it from a caption in a file of another format.
  bool has_rows = false;
  /// Whether it has a column of predecessors, successors or resources' names.
  bool has_network = false;
  bool has_starts = false;
};

/// The first line before the offset `end` with headings for the tasks and for their durations.
std::optional<TaskHeader> find_task_header(std::string_view whole, std::size_t end);

MultiModeInstance read_task_table(const Input& input);

}  // namespace tauplus::reading
