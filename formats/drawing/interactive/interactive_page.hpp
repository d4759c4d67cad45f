#pragma once

#include <optional>
#include <string>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

/// One HTML file that loads nothing else. The network is a finished SVG. The page's script draws
/// the Gantt chart, so that zooming stretches time and leaves the text as it is.
std::string interactive_page(const Scene& scene, const std::optional<Report>& report);

}  // namespace tauplus::drawing
