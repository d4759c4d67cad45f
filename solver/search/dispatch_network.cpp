#include "solver/search/dispatch_network.hpp"

#include <algorithm>

namespace tauplus::solver {
namespace {

using Link = DispatchNetwork::Link;

/// Keeps the longest link to each activity.
void drop_repeats(std::vector<Link>& links) {
  std::sort(links.begin(), links.end(), [](const Link& a, const Link& b) {
    return a.other != b.other ? a.other < b.other : a.length > b.length;
  });
  const auto same = [](const Link& a, const Link& b) { return a.other == b.other; };
  links.erase(std::unique(links.begin(), links.end(), same), links.end());
}

class DispatchBuilder {
 public:
  DispatchBuilder(const Instance& instance, const LagNetwork& network, const Distances* distances,
                  Direction direction, Period periods, std::vector<DispatchNetwork::Node>& nodes)
      : instance_(instance),
        network_(network),
        distances_(distances),
        forward_(direction == Direction::forward),
        periods_(periods),
        nodes_(nodes) {}

  void add_direct_lags() {
    for (std::size_t j = 0; j < network_.size(); ++j) {
      for (const LagNetwork::Arc& arc : network_.arcs_from(j)) {
        if (arc.to == j) continue;
        const auto from = static_cast<Index>(forward_ ? j : arc.to);
        const auto to = static_cast<Index>(forward_ ? arc.to : j);
        const Time length = arc.length + mirror_shift(from, to);
        const bool acyclic = network_.component(from) != network_.component(to);
        const bool ordered = length > 0 || (length == 0 && acyclic) || precedes(from, to);
        if (ordered) add_order(from, to);
        if (!precedes(to, from)) add_link(nodes_[to].sources, from, length);
        if (!ordered) add_link(nodes_[from].checks, to, length);
      }
    }
  }

  /// A distance that passes through a list predecessor is left out: it holds once that is placed.
  void add_indirect_lags(Index j) {
    std::vector<Index> before;
    const auto size = static_cast<Index>(nodes_.size());
    for (Index other = 0; other < size; ++other) {
      if (other != j && precedes(other, j)) before.push_back(other);
    }
    std::sort(before.begin(), before.end(), [&](Index a, Index b) {
      return std::pair(distance(a, j), a) < std::pair(distance(b, j), b);
    });
    std::vector<Index> nearest;
    for (const Index other : before) {
      if (std::none_of(nearest.begin(), nearest.end(),
                       [&](Index k) { return precedes(other, k); })) {
        nearest.push_back(other);
        add_order(other, j);
      }
    }
    const auto is_new = [&](Index from, Index to) {
      return distance(from, to) > -periods_ &&
             std::none_of(nearest.begin(), nearest.end(), [&](Index k) {
               return k != from && k != to &&
                      distance(from, k) + distance(k, to) >= distance(from, to);
             });
    };
    for (Index other = 0; other < size; ++other) {
      if (other == j || precedes(j, other)) continue;
      if (is_new(other, j)) add_link(nodes_[j].sources, other, distance(other, j));
      if (is_new(j, other)) add_link(nodes_[j].checks, other, distance(j, other));
    }
  }

 private:
  /// What a distance gains when time is mirrored, since finishes then become starts.
  Time mirror_shift(Index from, Index to) const {
    return forward_ ? 0 : instance_.activity(from).duration - instance_.activity(to).duration;
  }

  Time distance(Index from, Index to) const {
    return (forward_ ? (*distances_)(from, to) : (*distances_)(to, from)) + mirror_shift(from, to);
  }

  bool precedes(Index from, Index to) const {
    if (distances_ == nullptr) return false;
    return distance(from, to) > 0 || (distance(from, to) == 0 && distance(to, from) < 0);
  }

  void add_order(Index from, Index to) { nodes_[to].predecessors.push_back(from); }

  void add_link(std::vector<Link>& links, Index other, Time length) const {
    if (length >= -periods_) links.push_back({other, static_cast<Period>(length)});
  }

  const Instance& instance_;
  const LagNetwork& network_;
  const Distances* distances_;
  bool forward_;
  Period periods_;
  std::vector<DispatchNetwork::Node>& nodes_;
};

}  // namespace

DispatchNetwork::DispatchNetwork(const Instance& instance, const LagNetwork& network,
                                 const Distances* distances, Direction direction, Period periods)
    : nodes(instance.size()) {
  DispatchBuilder builder(instance, network, distances, direction, periods, nodes);
  builder.add_direct_lags();
  for (Index j = 0; j < static_cast<Index>(nodes.size()); ++j) {
    if (distances != nullptr) builder.add_indirect_lags(j);
    Node& node = nodes[j];
    drop_repeats(node.sources);
    drop_repeats(node.checks);
    has_checks |= !node.checks.empty();
    auto& before = node.predecessors;
    std::sort(before.begin(), before.end());
    before.erase(std::unique(before.begin(), before.end()), before.end());
    for (const Index predecessor : before) nodes[predecessor].successors.push_back(j);
    FirstPredecessors& first = first_predecessors.emplace_back();
    first.activities.fill(static_cast<Index>(nodes.size()));
    first.are_all = before.size() <= first.activities.size();
    std::copy_n(before.begin(), std::min(before.size(), first.activities.size()),
                first.activities.begin());
  }
}

}  // namespace tauplus::solver
