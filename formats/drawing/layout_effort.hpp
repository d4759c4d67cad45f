#pragma once

#include "formats/drawing/graphviz.hpp"

namespace tauplus::drawing {

/// Gives a large graph faster settings, places the nodes of a larger one itself, and throws Error
/// on one that is too large to read. Apart from loops, the edges must form no cycle.
void limit_layout_effort(DotGraph& graph);

}  // namespace tauplus::drawing
