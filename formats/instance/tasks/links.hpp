#pragma once

#include <vector>

#include "formats/instance/tasks/outline.hpp"

namespace tauplus::reading::tasks {

/// One item of a cell of predecessors or successors, such as "3FS+2 days".
struct Link {
  const Entry* from = nullptr;
  const Entry* to = nullptr;
  LagType type = LagType::finish_start;
  Quantity lag;
  /// Where it stands.
  const Row* row = nullptr;
  Column column;
};

std::vector<Link> read_links(const Draft& draft, const Sheet& sheet, const Outline& outline);

}  // namespace tauplus::reading::tasks
