#include "formats/instance/dummies.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "formats/distance_table.hpp"
#include "model/lag_network.hpp"

namespace tauplus::writing {
namespace {

/// Given the length of the longest path from each activity to the sink.
bool finishes_by_sink(const InstanceView& instance, const DistanceTable& table,
                      const std::vector<Time>& paths, std::size_t j) {
  if (paths[j] < instance.shortest_duration(j)) return false;
  for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
    Time path = paths[j];
    for (const DistanceTable::Arc& arc : table.arcs_from(j)) {
      const Time length = std::ranges::min(table.lengths(arc, m));
      if (length != DistanceTable::unbound) path = std::max(path, length + paths[arc.to]);
    }
    if (path < instance.duration(j, m)) return false;
  }
  return true;
}

void lower_windows(InstanceData& data) {
  for (std::size_t j = 0; j < data.activities.size(); ++j) {
    Activity& activity = data.activities[j];
    if (activity.release > 0) data.lags.push_back({0, j, std::exchange(activity.release, 0)});
    if (activity.deadline) data.lags.push_back({j, 0, -*activity.deadline});
    activity.deadline.reset();
  }
}

}  // namespace

bool has_idle_ends(const InstanceView& instance) {
  return instance.size() > 1 && instance.is_dummy(0) && instance.is_dummy(instance.size() - 1);
}

bool has_source_and_sink(const InstanceView& instance) {
  if (!has_idle_ends(instance)) return false;
  const std::size_t sink = instance.size() - 1;
  const DistanceTable table(instance);
  for (const DistanceTable::Arc& arc : table.arcs()) {
    if (arc.to == 0 || arc.from == sink) return false;
    if (arc.from == 0 && std::ranges::max(table.lengths(arc)) > 0) return false;
  }
  // With the source released that late, and the sink that long, only paths through them count.
  InstanceData relaxed = table.relaxed_network();
  relaxed.activities[0].release = relaxed.activities[sink].duration = max_time;
  const LagNetwork network{Instance(std::move(relaxed))};
  const Starts earliest = network.longest_paths().earliest;
  // Lags that contradict each other do so for every solver.
  if (earliest.empty()) return true;
  std::vector<Time> paths = network.tails();
  for (Time& path : paths) path -= max_time;
  for (std::size_t j = 0; j < sink; ++j) {
    if (earliest[j] < max_time || !finishes_by_sink(instance, table, paths, j)) return false;
  }
  return true;
}

MultiModeInstance with_dummies(const InstanceView& instance) {
  const std::size_t sink = instance.size() + 1;
  // Only arcs to a later position count, so that no cycle vouches for itself.
  std::vector<bool> follows(sink), precedes(sink);
  const DistanceTable table(instance);
  for (const DistanceTable::Arc& arc : table.arcs()) {
    if (arc.from >= arc.to || !table.implies_precedence(arc)) continue;
    precedes[arc.from + 1] = follows[arc.to + 1] = true;
  }
  InstanceParts parts = instance.parts();
  InstanceData& data = parts.data;
  for (Lag& lag : data.lags) {
    ++lag.from;
    ++lag.to;
  }
  data.activities.emplace(data.activities.begin());
  data.activities.emplace_back();
  for (std::size_t j = 1; j < sink; ++j) {
    if (!follows[j] && data.activities[j].release == 0) data.lags.push_back({0, j});
    if (!precedes[j]) data.lags.push_back({j, sink});
  }
  lower_windows(data);
  for (std::size_t j = 0; j <= sink; ++j) data.activities[j].id = std::to_string(j);
  if (!parts.modes.empty()) {
    const std::vector<Mode> idle{{.consumption = std::vector<Amount>(parts.budgets.size())}};
    parts.modes.insert(parts.modes.begin(), idle);
    parts.modes.push_back(idle);
  }
  return std::move(parts).assemble();
}

}  // namespace tauplus::writing
