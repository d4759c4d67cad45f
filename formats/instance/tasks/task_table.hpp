#pragma once

#include "formats/instance/draft.hpp"

namespace tauplus::reading {

/// A table with a row for each task, as a planning program or a spreadsheet saves it.
MultiModeInstance read_task_table(const Input& input);

}  // namespace tauplus::reading
