#pragma once

#include <vector>

#include "formats/drawing/node_text.hpp"

namespace tauplus::drawing {

/// How much the nodes of a large network say.
enum class NodeDetail { everything, times, id };

/// The size that holds any of the scene's nodes.
Point node_box(const Scene& scene, NodeDetail detail);

void draw_compact_node(Canvas& canvas, const Scene& scene, std::size_t activity, NodeDetail detail,
                       Point centre, Point box);

/// Says in the caption what nodes of this detail leave out.
void note_node_detail(const Scene& scene, NodeDetail detail, Caption& caption);

}  // namespace tauplus::drawing
