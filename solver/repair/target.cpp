#include "solver/repair/target.hpp"

#include <algorithm>
#include <cstdlib>

#include "solver/bounds/time_frame.hpp"

namespace tauplus::solver {

bool Target::find_windows() {
  windows.earliest = network.longest_paths().earliest;
  if (windows.earliest.empty()) return false;
  // Past all that is stated, closing an idle period brings every later activity nearer its place.
  Time end = sufficient_horizon(instance);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    end = std::max(end, stated[j].value_or(0) + instance.activity(j).duration);
  }
  end += serial_length(instance);
  end = std::min(end, instance.horizon().value_or(end));
  for (const Activity& activity : instance.activities()) {
    windows.latest.push_back(std::min(end, activity.deadline.value_or(end)) - activity.duration);
  }
  return apply_lags(windows);
}

bool Target::apply_lags(Windows& some) const {
  const std::vector<std::size_t>& order = network.order();
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t k = 0; k < order.size(); ++k) {
      for (const LagNetwork::Arc& arc : network.arcs_from(order[k])) {
        if (some.earliest[arc.to] >= some.earliest[arc.from] + arc.length) continue;
        some.earliest[arc.to] = some.earliest[arc.from] + arc.length;
        changed = true;
      }
      for (const LagNetwork::Arc& arc : network.arcs_to(order[order.size() - 1 - k])) {
        if (some.latest[arc.from] <= some.latest[arc.to] - arc.length) continue;
        some.latest[arc.from] = some.latest[arc.to] - arc.length;
        changed = true;
      }
    }
    if (!std::ranges::equal(some.earliest, some.latest, std::less_equal())) return false;
  }
  return true;
}

Change Target::change(const Starts& starts) const {
  Change total;
  for (std::size_t j = 0; j < starts.size(); ++j) {
    if (!stated[j] || *stated[j] == starts[j]) continue;
    ++total.moved;
    total.shift += std::abs(starts[j] - *stated[j]);
  }
  return total;
}

}  // namespace tauplus::solver
