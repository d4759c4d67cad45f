#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace tauplus {

/// The bytes of a title above the first key of a YAML map, or 0.
std::size_t yaml_title_size(std::string_view yaml);

/// What a tab in the indentation may stand for, the likeliest first: one level, as wide as the
/// least indentation that the file makes with spaces.
std::vector<std::size_t> yaml_tab_widths(std::string_view yaml);

/// The same lines with the title blanked and with spaces for tabs and no-break spaces in their
/// indentation, none of which YAML allows.
std::string repair_yaml(std::string_view yaml, std::size_t tab_width);

}  // namespace tauplus
