#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tauplus {

/// Removes one record from `rest` and returns its cells, undoing csv_cell. A quoted cell may span
/// lines. A quote that does not enclose a whole cell, as in `3" disk`, is part of the text.
std::vector<std::string> take_csv_record(std::string_view& rest, char separator = ',');

}  // namespace tauplus
