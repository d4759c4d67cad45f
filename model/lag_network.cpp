#include "model/lag_network.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <utility>

namespace tauplus {
namespace {

using NetworkArc = LagNetwork::Arc;

void group_arcs(const std::vector<NetworkArc>& arcs, std::size_t NetworkArc::*end, std::size_t size,
                std::vector<NetworkArc>& grouped, std::vector<std::size_t>& offsets) {
  offsets.assign(size + 1, 0);
  for (const NetworkArc& arc : arcs) ++offsets[arc.*end];
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  grouped.resize(arcs.size());
  std::for_each(arcs.rbegin(), arcs.rend(),
                [&](const NetworkArc& arc) { grouped[--offsets[arc.*end]] = arc; });
}

/// A cycle among the arcs that last raised each member's label. Any such cycle is positive.
std::vector<NetworkArc> cycle_of_causes(std::span<const std::size_t> members,
                                        const std::vector<const NetworkArc*>& cause,
                                        std::vector<std::size_t>& walk_of) {
  for (const std::size_t j : members) walk_of[j] = 0;
  for (const std::size_t origin : members) {
    std::size_t j = origin;
    while (walk_of[j] == 0 && cause[j] != nullptr) {
      walk_of[j] = origin + 1;
      j = cause[j]->from;
    }
    if (walk_of[j] != origin + 1) continue;
    std::vector<NetworkArc> cycle{*cause[j]};
    while (cycle.back().from != j) cycle.push_back(*cause[cycle.back().from]);
    std::reverse(cycle.begin(), cycle.end());
    return cycle;
  }
  return {};
}

}  // namespace

LagNetwork::LagNetwork(const Instance& instance) {
  durations_.reserve(instance.size());
  releases_.reserve(instance.size());
  for (const Activity& activity : instance.activities()) {
    durations_.push_back(activity.duration);
    releases_.push_back(activity.release);
  }
  std::vector<Arc> arcs;
  arcs.reserve(instance.lags().size());
  for (std::size_t k = 0; k < instance.lags().size(); ++k) {
    const Lag& lag = instance.lags()[k];
    const Time offset = instance.offset(lag);
    arcs.push_back({lag.from, lag.to, offset + lag.after, {k, false}});
    if (lag.within) arcs.push_back({lag.to, lag.from, -offset - *lag.within, {k, true}});
  }
  group_arcs(arcs, &Arc::from, size(), by_origin_, origin_offsets_);
  group_arcs(arcs, &Arc::to, size(), by_target_, target_offsets_);
  find_components();
}

std::span<const LagNetwork::Arc> LagNetwork::arcs_from(std::size_t activity) const {
  return {by_origin_.data() + origin_offsets_[activity],
          by_origin_.data() + origin_offsets_[activity + 1]};
}

std::span<const LagNetwork::Arc> LagNetwork::arcs_to(std::size_t activity) const {
  return {by_target_.data() + target_offsets_[activity],
          by_target_.data() + target_offsets_[activity + 1]};
}

// Kosaraju's algorithm, without recursion because a chain can be a million activities long.
void LagNetwork::find_components() {
  std::vector<bool> seen(size(), false);
  std::vector<std::pair<std::size_t, std::size_t>> path;
  order_.reserve(size());
  for (std::size_t root = 0; root < size(); ++root) {
    if (seen[root]) continue;
    seen[root] = true;
    path.emplace_back(root, 0);
    while (!path.empty()) {
      const auto [j, next] = path.back();
      if (next == arcs_from(j).size()) {
        order_.push_back(j);
        path.pop_back();
        continue;
      }
      ++path.back().second;
      const std::size_t to = arcs_from(j)[next].to;
      if (!seen[to]) path.emplace_back(to, 0);
      seen[to] = true;
    }
  }
  std::reverse(order_.begin(), order_.end());

  component_.assign(size(), size());
  std::size_t count = 0;
  std::vector<std::size_t> open;
  for (const std::size_t root : order_) {
    if (component_[root] != size()) continue;
    component_[root] = count;
    for (open.push_back(root); !open.empty();) {
      const std::size_t j = open.back();
      open.pop_back();
      for (const Arc& arc : arcs_to(j)) {
        if (component_[arc.from] != size()) continue;
        component_[arc.from] = count;
        open.push_back(arc.from);
      }
    }
    ++count;
  }
  std::stable_sort(order_.begin(), order_.end(),
                   [&](std::size_t a, std::size_t b) { return component_[a] < component_[b]; });
}

// Label correcting, one cycle structure at a time, so that acyclic parts take a single visit.
std::vector<LagNetwork::Arc> LagNetwork::relax(std::vector<Time>& labels, bool forward) const {
  std::vector<std::size_t> sequence = order_;
  if (!forward) std::reverse(sequence.begin(), sequence.end());
  std::vector<const Arc*> cause(size(), nullptr);
  std::vector<std::size_t> walk_of(size());
  std::vector<bool> queued(size(), true);
  std::deque<std::size_t> queue;
  for (auto begin = sequence.begin(), end = begin; begin != sequence.end(); begin = end) {
    const std::size_t current = component_[*begin];
    end = std::find_if(begin, sequence.end(), [&](auto j) { return component_[j] != current; });
    const std::span<const std::size_t> members(begin, end);
    queue.assign(begin, end);
    for (std::size_t visits = 1; !queue.empty(); ++visits) {
      const std::size_t j = queue.front();
      queue.pop_front();
      queued[j] = false;
      for (const Arc& arc : forward ? arcs_from(j) : arcs_to(j)) {
        const std::size_t other = forward ? arc.to : arc.from;
        if (labels[j] + arc.length <= labels[other]) continue;
        labels[other] = labels[j] + arc.length;
        if (component_[other] != current) continue;
        cause[other] = &arc;
        if (!queued[other]) queue.push_back(other);
        queued[other] = true;
      }
      if (forward && !queue.empty() && visits % members.size() == 0) {
        auto cycle = cycle_of_causes(members, cause, walk_of);
        if (!cycle.empty()) return cycle;
      }
    }
  }
  return {};
}

LagNetwork::Paths LagNetwork::longest_paths() const {
  Paths paths{releases_, {}};
  paths.positive_cycle = relax(paths.earliest, true);
  if (!paths.positive_cycle.empty()) paths.earliest.clear();
  return paths;
}

std::vector<Time> LagNetwork::tails() const {
  std::vector<Time> labels = durations_;
  relax(labels, false);
  return labels;
}

std::optional<Time> critical_path(const Instance& instance) {
  const auto paths = LagNetwork(instance).longest_paths();
  if (!paths.positive_cycle.empty()) return std::nullopt;
  return makespan(instance, paths.earliest);
}

std::optional<std::vector<std::size_t>> topological_order(const Instance& instance) {
  std::vector<std::vector<std::size_t>> successors(instance.size());
  std::vector<std::size_t> waiting(instance.size(), 0);
  for (const Lag& lag : instance.lags()) {
    successors[lag.from].push_back(lag.to);
    ++waiting[lag.to];
  }
  std::vector<std::size_t> order;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    if (waiting[j] == 0) order.push_back(j);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const std::size_t successor : successors[order[next]]) {
      if (--waiting[successor] == 0) order.push_back(successor);
    }
  }
  if (order.size() < instance.size()) return std::nullopt;
  return order;
}

}  // namespace tauplus
