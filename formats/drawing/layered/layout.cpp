#include "formats/drawing/layered/layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "formats/drawing/layered/slots.hpp"

namespace tauplus::drawing::layered {
namespace {

/// A long arc joins the lane of whichever end has more long arcs. So a lane either only forks or
/// only merges, and following it never suggests an arc that is not there.
Slots make_slots(const Graph& graph, const std::vector<std::size_t>& column) {
  Slots slots{graph.nodes, Slots::Links(graph.nodes), Slots::Links(graph.nodes)};
  slots.columns.resize(*std::max_element(column.begin(), column.end()) + 1);
  for (std::size_t node = 0; node < graph.nodes; ++node) {
    slots.columns[column[node]].push_back(node);
  }
  std::vector<std::size_t> long_out(graph.nodes), long_in(graph.nodes);
  for (const Arc& arc : graph.arcs) {
    if (!arc.routed || column[arc.to] == column[arc.from] + 1) continue;
    ++long_out[arc.from];
    ++long_in[arc.to];
  }
  std::map<std::tuple<bool, std::size_t, std::size_t, std::size_t>, std::size_t> lanes;
  std::set<std::pair<std::size_t, std::size_t>> linked;
  for (const Arc& arc : graph.arcs) {
    std::vector<std::size_t>& path = slots.paths.emplace_back();
    if (!arc.routed) continue;
    const bool forks = long_out[arc.from] >= long_in[arc.to];
    path.push_back(arc.from);
    for (std::size_t c = column[arc.from] + 1; c < column[arc.to]; ++c) {
      const auto [lane, is_new] =
          lanes.try_emplace({forks, forks ? arc.from : arc.to, arc.kind, c}, slots.left.size());
      if (is_new) {
        slots.columns[c].push_back(lane->second);
        slots.left.emplace_back();
        slots.right.emplace_back();
      }
      path.push_back(lane->second);
    }
    path.push_back(arc.to);
    for (std::size_t k = 1; k < path.size(); ++k) {
      if (!linked.emplace(path[k - 1], path[k]).second) continue;
      slots.right[path[k - 1]].push_back({path[k], arc.weight});
      slots.left[path[k]].push_back({path[k - 1], arc.weight});
    }
  }
  return slots;
}

/// Each column's middle. Most of the spare width goes where the links climb most.
std::vector<double> column_middles(const Slots& slots, const std::vector<double>& height,
                                   double box_width, double room) {
  std::vector<double> climb;
  double all = 0;
  for (std::size_t c = 0; c + 1 < slots.columns.size(); ++c) {
    double sum = 1;
    for (const std::size_t slot : slots.columns[c]) {
      for (const auto& link : slots.right[slot]) sum += std::abs(height[link.slot] - height[slot]);
    }
    all += climb.emplace_back(std::sqrt(sum));
  }
  const auto gaps = static_cast<double>(climb.size());
  const double spare = room - (gaps + 1) * box_width;
  std::vector<double> middles{box_width / 2};
  for (const double part : climb) {
    middles.push_back(middles.back() + box_width + spare * (0.35 / gaps + 0.65 * part / all));
  }
  return middles;
}

}  // namespace

Layout arrange(const Graph& graph, const std::vector<std::size_t>& column, Point box, Point room) {
  if (graph.nodes == 0) return {};
  Slots slots = make_slots(graph, column);
  reduce_crossings(slots);
  std::vector<double> height = level_heights(slots, box.y, room.y);
  const double top = *std::min_element(height.begin(), height.end()) - box.y / 2;
  for (double& y : height) y -= top;
  const std::vector<double> middle = column_middles(slots, height, box.x, room.x);

  Layout layout{
      {middle.back() + box.x / 2, *std::max_element(height.begin(), height.end()) + box.y / 2}};
  for (std::size_t node = 0; node < graph.nodes; ++node) {
    layout.centres.push_back({middle[column[node]], height[node]});
  }
  for (const std::vector<std::size_t>& path : slots.paths) {
    std::vector<Point>& route = layout.routes.emplace_back();
    for (std::size_t k = 0; k < path.size(); ++k) {
      const double x = middle[column[path[0]] + k];
      if (k > 0) route.push_back({x - box.x / 2, height[path[k]]});
      if (k + 1 < path.size()) route.push_back({x + box.x / 2, height[path[k]]});
    }
  }
  return layout;
}

}  // namespace tauplus::drawing::layered
