#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "formats/text/document.hpp"

namespace tauplus {

/// Removes from `rest` one value as Python prints it, and moves `line` to where that ends. Tuples
/// and sets become lists, and `Task(start=0)` a map. None if it is no such value, and then `rest`
/// is what follows the fault.
std::optional<Node> take_printed_value(std::string_view& rest, std::size_t& line);

}  // namespace tauplus
