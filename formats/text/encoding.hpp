#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace tauplus {

/// The bytes of the well-formed UTF-8 character that `text` begins with, or 0 if there is none.
std::size_t utf8_length(std::string_view text);

/// The bytes of the file `name` as UTF-8 without a byte-order mark.
std::string to_utf8(std::string_view name, std::string bytes);

}  // namespace tauplus
