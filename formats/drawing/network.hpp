#pragma once

#include <string>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

/// Activities as nodes and lags as arcs, with the caption as the graph's label. Any size will do.
std::string network_dot(const Scene& scene);

/// Throws Error, with what to do instead, on a network that would take minutes to lay out.
Figure draw_network(const Scene& scene);

}  // namespace tauplus::drawing
