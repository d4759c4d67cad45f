#pragma once

#include <string_view>

#include "formats/instance/recognise.hpp"

// What people take for instances, or keep beside them. Ask only about text that no reader accepts.

namespace tauplus::reading {

/// Whether the headings speak of bounds or makespans, and no instance seems to follow them.
bool is_bounds_table(std::string_view whole, const Recognised& found);

/// Whether the lines that hold numbers are all as wide, which in no instance they are.
bool is_even_table(std::string_view whole);

/// The cause for an error if this is a known kind of file that is not read, else empty.
std::string_view other_kind(std::string_view whole, const Recognised& found);

}  // namespace tauplus::reading
