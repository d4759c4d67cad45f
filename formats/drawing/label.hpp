#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace tauplus::drawing {

/// One line of valid UTF-8 with at most `most` characters. A longer text loses its middle, since
/// names tend to differ at their ends. Control characters become spaces.
std::string short_label(std::string_view text, std::size_t most);

/// A generous estimate, since the viewer chooses the font.
double text_width(std::string_view text, double font_size);

/// Breaks at spaces, and within words that are too long for a line.
std::vector<std::string> wrap_text(std::string_view text, double width, double font_size);

/// "1 period", "2 periods".
std::string counted(std::size_t count, std::string_view singular, std::string_view plural);

}  // namespace tauplus::drawing
