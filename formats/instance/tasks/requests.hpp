#pragma once

#include <string>
#include <vector>

#include "formats/instance/tasks/outline.hpp"

namespace tauplus::reading::tasks {

struct LeftOver {
  /// The columns that have content and no meaning here.
  std::vector<std::size_t> columns;
  /// The names, in lower case, that were given a capacity and that no task requests.
  std::vector<std::string> idle_resources;
};

/// Adds the resources, and gives the draft's activities their requests. Fails if a resource has no
/// capacity.
LeftOver read_requests(Draft& draft, const Sheet& sheet, const Outline& outline,
                       const ReadOptions& options);

}  // namespace tauplus::reading::tasks
