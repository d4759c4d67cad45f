#pragma once

#include <string>
#include <string_view>

#include "formats/drawing/canvas.hpp"
#include "formats/drawing/render.hpp"

namespace tauplus::drawing {

/// The bytes of an SVG, PNG or PDF file. A PNG has two pixels to the SVG's one, or fewer where it
/// would be too large to open. A PDF is one page that fits the figure, with real text.
std::string picture_file(const Figure& figure, PictureFormat format, std::string_view title);

}  // namespace tauplus::drawing
