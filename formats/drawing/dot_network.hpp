#pragma once

#include <string>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

/// Activities as nodes and lags as arcs, with the caption as the graph's label. Any size will do.
std::string network_dot(const Scene& scene, const Caption& caption);

/// As Graphviz lays it out, which takes minutes on a dense network and makes a large one vast.
Figure draw_with_graphviz(const Scene& scene);

}  // namespace tauplus::drawing
