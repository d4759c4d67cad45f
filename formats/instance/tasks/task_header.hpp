#pragma once

#include <optional>
#include <string_view>

#include "formats/instance/instance_io.hpp"
#include "formats/table/table.hpp"

namespace tauplus::reading {

struct TaskHeader {
  table::Header header;
  /// The offset of its line.
  std::size_t start = 0;
  /// Whether rows as wide follow, which tells it from a caption in a file of another format.
  bool has_rows = false;
  /// Whether it has a column of predecessors, successors or resources' names.
  bool has_network = false;
  bool has_starts = false;
};

/// The first line before the offset `end` with headings for the tasks and for their durations.
/// With `by_blanks`, the columns may also be lined up by blanks, as those of other formats are.
std::optional<TaskHeader> find_task_header(std::string_view whole, std::size_t end,
                                           const ReadOptions& options, bool by_blanks = false);

/// For a file that no reader knows: if it is a table, throws AmbiguousInput with the columns that
/// the user has to name.
void refuse_unknown_headings(const Source& source, const ReadOptions& options);

}  // namespace tauplus::reading
