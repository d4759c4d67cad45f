#pragma once

// A layered layout after Sugiyama, Tagawa and Toda. Unlike Graphviz's `dot` it works to a given
// page: it bounds the columns' length, and lets the long arcs of one node share a lane.

#include <cstddef>
#include <vector>

#include "formats/drawing/canvas.hpp"

namespace tauplus::drawing::layered {

struct Arc {
  std::size_t from = 0;
  std::size_t to = 0;
  /// An arc that is not routed only keeps `to` to the right of `from`.
  bool routed = true;
  /// How much it matters that the arc is straight and uncrossed.
  double weight = 1;
  /// Only arcs of one kind share a lane.
  std::size_t kind = 0;
};

/// Every arc leads to a higher node.
struct Graph {
  std::size_t nodes = 0;
  std::vector<Arc> arcs;
};

struct Layout {
  Point size;
  std::vector<Point> centres;
  /// By arc: from the right side of one node, through both ends of each lane, to the left side of
  /// the other. Empty unless the arc is routed.
  std::vector<std::vector<Point>> routes;
};

/// A column for each node, with at most `most` nodes in one, and few columns.
std::vector<std::size_t> assign_columns(const Graph& graph, std::size_t most);

/// Nodes have the size `box`. The result is as wide as `room`, and only higher if it must be.
Layout arrange(const Graph& graph, const std::vector<std::size_t>& column, Point box, Point room);

}  // namespace tauplus::drawing::layered
