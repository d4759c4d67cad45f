#pragma once

#include "formats/drawing/graphviz.hpp"

namespace tauplus::drawing {

/// Gives a large graph faster settings, and throws Error on one that is too large even for those.
/// Apart from loops, the edges must form no cycle.
void limit_layout_effort(DotGraph& graph);

}  // namespace tauplus::drawing
