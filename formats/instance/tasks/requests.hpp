#pragma once

#include <string>
#include <vector>

#include "formats/instance/tasks/outline.hpp"

namespace tauplus::reading::tasks {

/// Adds the resources, and gives the draft's activities their requests. Returns the headings of the
/// columns that have content and no meaning here. Fails if a resource has no capacity.
std::vector<std::string> read_requests(Draft& draft, const Sheet& sheet, const Outline& outline,
                                       const ReadOptions& options);

}  // namespace tauplus::reading::tasks
