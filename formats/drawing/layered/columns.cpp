#include <algorithm>
#include <set>
#include <utility>

#include "formats/drawing/layered/layout.hpp"

namespace tauplus::drawing::layered {
namespace {

using ArcLists = std::vector<std::vector<const Arc*>>;

/// List scheduling, where the node with the longest path after it goes first. Among equals, those
/// whose routed arcs come from the same node stay together.
std::vector<std::size_t> earliest_columns(const ArcLists& in, const ArcLists& out,
                                          std::size_t most) {
  const std::size_t nodes = in.size();
  std::vector<std::size_t> tail(nodes), waiting(nodes), parent(nodes), column(nodes);
  for (std::size_t node = nodes; node-- > 0;) {
    for (const Arc* arc : out[node]) {
      tail[node] = std::max(tail[node], tail[arc->to] + 1);
      if (arc->routed) parent[arc->to] = node;
    }
  }
  const auto goes_first = [&](std::size_t a, std::size_t b) {
    if (tail[a] != tail[b]) return tail[a] > tail[b];
    return std::pair(parent[a], a) < std::pair(parent[b], b);
  };
  std::set<std::size_t, decltype(goes_first)> ready(goes_first);
  for (std::size_t node = 0; node < nodes; ++node) {
    waiting[node] = in[node].size();
    if (waiting[node] == 0) ready.insert(node);
  }
  for (std::size_t next = 0; !ready.empty(); ++next) {
    std::vector<std::size_t> taken;
    while (!ready.empty() && taken.size() < most) {
      taken.push_back(ready.extract(ready.begin()).value());
    }
    for (const std::size_t node : taken) {
      column[node] = next;
      for (const Arc* arc : out[node]) {
        if (--waiting[arc->to] == 0) ready.insert(arc->to);
      }
    }
  }
  return column;
}

}  // namespace

std::vector<std::size_t> assign_columns(const Graph& graph, std::size_t most) {
  ArcLists in(graph.nodes), out(graph.nodes);
  for (const Arc& arc : graph.arcs) {
    out[arc.from].push_back(&arc);
    in[arc.to].push_back(&arc);
  }
  std::vector<std::size_t> column = earliest_columns(in, out, most);
  if (column.empty()) return column;
  std::vector<std::size_t> filled(*std::max_element(column.begin(), column.end()) + 1);
  for (const std::size_t c : column) ++filled[c];

  // A node moves to where its arcs are shortest and, failing that, to an emptier column.
  constexpr double crowding_cost = 0.08;
  for (int pass = 0; pass < 4; ++pass) {
    for (std::size_t node = graph.nodes; node-- > 0;) {
      std::size_t first = 0;
      std::size_t last = filled.size() - 1;
      double pull_left = 0;
      for (const Arc* arc : in[node]) {
        first = std::max(first, column[arc->from] + 1);
        pull_left += arc->routed ? 1 : 0;
      }
      for (const Arc* arc : out[node]) {
        last = std::min(last, column[arc->to] - 1);
        pull_left -= arc->routed ? 1 : 0;
      }
      const auto cost = [&](std::size_t c) {
        return pull_left * static_cast<double>(c) + crowding_cost * static_cast<double>(filled[c]);
      };
      --filled[column[node]];
      for (std::size_t c = first; c <= last; ++c) {
        if (filled[c] < most && cost(c) < cost(column[node])) column[node] = c;
      }
      ++filled[column[node]];
    }
  }
  return column;
}

}  // namespace tauplus::drawing::layered
