#include "formats/drawing/tight_lags.hpp"

#include <algorithm>
#include <tuple>

#include "formats/drawing/selection.hpp"
#include "model/lag_network.hpp"

namespace tauplus::drawing {

std::vector<bool> tight_lags(const Scene& scene) {
  const std::size_t count = scene.instance.lags().size();
  std::vector<bool> shown(count), tight(count);
  for (const std::size_t k : scene.lags) {
    shown[k] = true;
    tight[k] = scene.lag_marks[k] >= Mark::explained;
  }
  const LagNetwork network(scene.instance);
  Starts earliest = network.longest_paths().earliest;
  // Lags that contradict each other give no earliest starts; then the longest lag is kept.
  earliest.resize(network.size());
  const std::vector<std::size_t> rank = reading_order(scene.instance);
  for (const std::size_t j : scene.activities) {
    // Among equals a forward arc wins, or two activities in a cycle could vouch for each other.
    const auto merit = [&](const LagNetwork::Arc& arc) {
      return std::tuple(shown[arc.side.lag] && arc.from != j, earliest[arc.from] + arc.length,
                        rank[arc.from] < rank[j], rank[arc.from]);
    };
    const auto arcs = network.arcs_to(j);
    const auto best = std::max_element(arcs.begin(), arcs.end(),
                                       [&](auto& a, auto& b) { return merit(a) < merit(b); });
    if (best != arcs.end() && shown[best->side.lag]) tight[best->side.lag] = true;
  }
  return tight;
}

std::optional<Time> lag_slack(const Scene& scene, std::size_t lag) {
  const Lag& held = scene.instance.lags()[lag];
  if (!scene.starts[held.from] || !scene.starts[held.to]) return std::nullopt;
  const Time gap = *scene.starts[held.to] - *scene.starts[held.from] - scene.instance.offset(held);
  return held.within ? std::min(gap - held.after, *held.within - gap) : gap - held.after;
}

}  // namespace tauplus::drawing
