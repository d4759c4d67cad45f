#include "formats/drawing/layout_effort.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/error.hpp"
#include "model/option.hpp"

namespace tauplus::drawing {
namespace {

constexpr std::size_t most_nodes = 2500;
constexpr std::size_t most_edges = 20000;
constexpr std::size_t most_spans_for_dot = 3000;
constexpr std::size_t most_spans_with_full_effort = 1200;

using NodeLists = std::vector<std::vector<std::size_t>>;

/// For each node, the most edges on a path to it.
std::vector<std::size_t> node_columns(const DotGraph& graph) {
  NodeLists successors(graph.nodes.size());
  std::vector<std::size_t> waiting(graph.nodes.size()), column(graph.nodes.size()), ready;
  for (const DotGraph::Edge& edge : graph.edges) {
    if (edge.from == edge.to) continue;
    successors[edge.from].push_back(edge.to);
    ++waiting[edge.to];
  }
  for (std::size_t node = 0; node < waiting.size(); ++node) {
    if (waiting[node] == 0) ready.push_back(node);
  }
  for (std::size_t k = 0; k < ready.size(); ++k) {
    for (const std::size_t next : successors[ready[k]]) {
      column[next] = std::max(column[next], column[ready[k]] + 1);
      if (--waiting[next] == 0) ready.push_back(next);
    }
  }
  return column;
}

/// Each node's height, from 0 to 1. Nodes move towards the mean height of their neighbours, which
/// removes most crossings, and a column's nodes stay evenly spread.
std::vector<double> barycentre_heights(const DotGraph& graph, NodeLists columns) {
  NodeLists neighbours(graph.nodes.size());
  for (const DotGraph::Edge& edge : graph.edges) {
    neighbours[edge.from].push_back(edge.to);
    neighbours[edge.to].push_back(edge.from);
  }
  std::vector<double> height(graph.nodes.size(), 0.5);
  for (int sweep = 0; sweep < 12; ++sweep) {
    for (std::vector<std::size_t>& nodes : columns) {
      for (const std::size_t node : nodes) {
        double sum = height[node];
        for (const std::size_t other : neighbours[node]) sum += height[other];
        height[node] = sum / static_cast<double>(neighbours[node].size() + 1);
      }
      std::stable_sort(nodes.begin(), nodes.end(),
                       [&](std::size_t a, std::size_t b) { return height[a] < height[b]; });
      for (std::size_t k = 0; k < nodes.size(); ++k) {
        height[nodes[k]] = (static_cast<double>(k) + 0.5) / static_cast<double>(nodes.size());
      }
    }
  }
  return height;
}

/// `dot` keeps room for every edge in every column that it crosses, which takes minutes on a dense
/// graph and makes it hundreds of times taller than wide. Here straight edges run behind the nodes.
void place_in_columns(DotGraph& graph, const std::vector<std::size_t>& column) {
  NodeLists columns(*std::max_element(column.begin(), column.end()) + 1);
  Point room;
  std::size_t fullest = 0;
  for (std::size_t node = 0; node < column.size(); ++node) {
    columns[column[node]].push_back(node);
    fullest = std::max(fullest, columns[column[node]].size());
    room = {std::max(room.x, graph.nodes[node].size.x), std::max(room.y, graph.nodes[node].size.y)};
  }
  const auto count = static_cast<double>(columns.size());
  const double height =
      std::max(static_cast<double>(fullest) * (room.y + 8), std::min(30 * count, 2500.0));
  const double pitch = std::max(room.x + 50, 1.3 * height / count);
  const std::vector<double> heights = barycentre_heights(graph, columns);
  for (std::size_t node = 0; node < column.size(); ++node) {
    graph.nodes[node].attributes.push_back(
        {"pos", fmt::format("{:.0f},{:.0f}", pitch * static_cast<double>(column[node]),
                            height * (1 - heights[node]))});
  }
  std::erase_if(graph.attributes, [](const auto& entry) { return entry.name == "rankdir"; });
  graph.attributes.push_back({"splines", "line"});
  graph.placed = true;
}

}  // namespace

void limit_layout_effort(DotGraph& graph) {
  if (graph.nodes.size() > most_nodes || graph.edges.size() > most_edges) {
    throw Error(fmt::format(
        "the network is too large to draw: {} activities and {} arcs (the limits are {} and {}). "
        "Draw a part with {}, thin it with {}, use {}, or write "
        "a .dot file, which has no limit",
        graph.nodes.size(), graph.edges.size(), most_nodes, most_edges, spell({"around", "ID"}),
        spell({"hide_redundant"}), spell({"view", "gantt"})));
  }
  // `dot` makes a node of each column that an edge crosses, so their number predicts its time.
  const std::vector<std::size_t> column = node_columns(graph);
  std::size_t spans = 0;
  for (const DotGraph::Edge& edge : graph.edges) {
    spans += std::max<std::size_t>(1, column[edge.to] - column[edge.from]);
  }
  if (spans > most_spans_for_dot) {
    place_in_columns(graph, column);
  } else if (spans > most_spans_with_full_effort) {
    graph.attributes.insert(graph.attributes.end(),
                            {{"nslimit", "5"}, {"nslimit1", "5"}, {"mclimit", "0.5"}});
  }
}

}  // namespace tauplus::drawing
