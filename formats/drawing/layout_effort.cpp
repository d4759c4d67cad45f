#include "formats/drawing/layout_effort.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/error.hpp"

namespace tauplus::drawing {
namespace {

constexpr std::size_t most_nodes = 2500;
constexpr std::size_t most_spans = 30000;
constexpr std::size_t most_spans_with_curves = 3000;
constexpr std::size_t most_spans_with_full_effort = 1200;

/// The columns that the edges cross, summed. `dot` makes a node of each crossing, so this predicts
/// its time far better than the number of edges does.
std::size_t column_spans(const DotGraph& graph) {
  std::vector<std::vector<std::size_t>> successors(graph.nodes.size());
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
  std::size_t spans = 0;
  for (const DotGraph::Edge& edge : graph.edges) {
    spans += std::max<std::size_t>(1, column[edge.to] - column[edge.from]);
  }
  return spans;
}

}  // namespace

void limit_layout_effort(DotGraph& graph) {
  const std::size_t spans = column_spans(graph);
  if (graph.nodes.size() > most_nodes || spans > most_spans) {
    throw Error(fmt::format(
        "the network is too large to lay out: {} activities, and arcs that cross {} columns in all "
        "(the limits are {} and {}). Draw a part with --around ID, thin it with --hide-redundant "
        "and --hide-dummies, use --view gantt, or write a .dot file, which has no limit",
        graph.nodes.size(), spans, most_nodes, most_spans));
  }
  if (spans <= most_spans_with_full_effort) return;
  const bool curves = spans <= most_spans_with_curves;
  graph.attributes.insert(graph.attributes.end(), {{"nslimit", curves ? "5" : "1"},
                                                   {"nslimit1", curves ? "5" : "1"},
                                                   {"mclimit", curves ? "0.5" : "0.1"},
                                                   {"splines", curves ? "spline" : "line"}});
}

}  // namespace tauplus::drawing
