#pragma once

#include <cstddef>
#include <vector>

#include "formats/drawing/layered/layout.hpp"

namespace tauplus::drawing::layered {

/// The graph with every link between neighbouring columns. A slot is a node, under the node's own
/// index, or the place where a lane crosses a column.
struct Slots {
  struct Link {
    std::size_t slot = 0;
    double weight = 1;
  };
  using Links = std::vector<std::vector<Link>>;

  std::size_t nodes = 0;
  /// By slot.
  Links left, right;
  /// Each column's slots, from the top.
  std::vector<std::vector<std::size_t>> columns;
  /// By arc: the slots on its way, with both ends.
  std::vector<std::vector<std::size_t>> paths;

  bool is_node(std::size_t slot) const { return slot < nodes; }
};

/// Sorts each column so that few links cross.
void reduce_crossings(Slots& slots);

/// By slot: its distance from the top, with the order kept, and links as level as `room` allows.
std::vector<double> level_heights(const Slots& slots, double node_height, double room);

}  // namespace tauplus::drawing::layered
