#include "formats/schedule/decoration.hpp"

#include <algorithm>
#include <array>

namespace tauplus::schedules {
namespace {

constexpr std::array<std::string_view, 6> wrappers{"np.int64(",   "np.int32(", "np.float64(",
                                                   "np.float32(", "array([",   "tensor(["};
constexpr std::string_view colour_code = "\x1B[";

/// The first bytes, in UTF-8, of the box-drawing characters and of the full-width digits.
constexpr std::array<std::string_view, 3> wide_prefixes{"\xE2\x94", "\xE2\x95", "\xEF\xBC"};

/// Moves what a wrapper at the front of `rest` holds to `plain`.
bool take_wrapped(std::string_view& rest, std::string& plain) {
  for (const std::string_view wrapper : wrappers) {
    if (!rest.starts_with(wrapper)) continue;
    const std::size_t open = wrapper.find('(') + 1;
    const std::size_t close = rest.find_first_of("()", open);
    if (close == std::string_view::npos || rest[close] != ')') return false;
    const std::string_view inside = rest.substr(open, close - open);
    const std::size_t end = std::min(inside.find(", dtype"), inside.size());
    plain += inside.substr(0, end);
    rest.remove_prefix(close + 1);
    return true;
  }
  return false;
}

/// Removes a terminal's code for a colour from the front of `rest`.
bool drop_colour(std::string_view& rest) {
  if (!rest.starts_with(colour_code)) return false;
  const std::size_t end = rest.find_first_not_of("0123456789;", colour_code.size());
  if (end == std::string_view::npos || rest[end] != 'm') return false;
  rest.remove_prefix(end + 1);
  return true;
}

/// Moves the ASCII look-alike of a border or a digit at the front of `rest` to `plain`.
bool take_wide(std::string_view& rest, std::string& plain) {
  const std::string_view character = rest.substr(0, 3);
  if (character.size() < 3) return false;
  if (character >= "０" && character <= "９") {
    plain += static_cast<char>('0' + (character[2] & 0x0F));
  } else if (character >= "─" && character <= "╿") {
    plain += character == "│" || character == "┃" || character == "║" ? '|' : '-';
  } else {
    return false;
  }
  rest.remove_prefix(3);
  return true;
}

}  // namespace

std::optional<std::string> without_decoration(std::string_view text) {
  const auto occurs = [&](std::string_view mark) {
    return text.find(mark) != std::string_view::npos;
  };
  if (!occurs(colour_code) && std::none_of(wrappers.begin(), wrappers.end(), occurs) &&
      std::none_of(wide_prefixes.begin(), wide_prefixes.end(), occurs)) {
    return std::nullopt;
  }
  std::string plain;
  while (!text.empty()) {
    if (take_wrapped(text, plain) || take_wide(text, plain) || drop_colour(text)) continue;
    plain += text.front();
    text.remove_prefix(1);
  }
  return plain;
}

}  // namespace tauplus::schedules
