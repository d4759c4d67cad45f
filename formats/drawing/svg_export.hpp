#pragma once

#include <string>

#include "formats/drawing/canvas.hpp"

namespace tauplus::drawing {

/// Two pixels to the SVG's one, or fewer where the image would be too large to open.
std::string png_of(const Figure& figure);
/// One page that fits the figure, with real text and vector shapes.
std::string pdf_of(const Figure& figure);

}  // namespace tauplus::drawing
