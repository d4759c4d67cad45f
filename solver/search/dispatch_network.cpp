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

  /// Adds what the relaxation leaves out of a lag. The list predecessors must be complete.
  void add_exact_lag(const Project& project, Lag lag) {
    const bool from_finish = forward_ ? lag.leaves_finish() : !lag.reaches_finish();
    const bool to_finish = forward_ ? lag.reaches_finish() : !lag.leaves_finish();
    if (!forward_) {
      std::swap(lag.from, lag.to);
      std::swap(lag.from_mode, lag.to_mode);
    }
    if (lag.from == lag.to || lag.after < -periods_) return;
    const auto from = static_cast<Index>(lag.from);
    const auto to = static_cast<Index>(lag.to);
    const auto length = static_cast<Period>(std::min<Time>(lag.after, periods_ + 1));
    const auto event = [&](Index j, bool finish) {
      return finish ? finish_index(static_cast<Index>(nodes_.size()), j) : j;
    };
    const auto alternative = [&](Index j, Index mode) {
      return mode == 0 ? -1 : static_cast<Index>(project.first_alternative(j)) + mode - 1;
    };
    const Index from_mode = alternative(from, lag.from_mode);
    const Index to_mode = alternative(to, lag.to_mode);
    const bool in_all_modes = from_mode < 0 && to_mode < 0;
    if (in_all_modes && !from_finish && !to_finish) return;
    if (in_all_modes && !to_finish) {
      std::erase_if(nodes_[to].sources, [&](const Link& link) {
        return link.other == from && link.length <= length + project.shortest(from);
      });
      nodes_[to].sources.push_back({event(from, true), length});
    } else {
      nodes_[to].mode_sources.push_back(
          {from, event(from, from_finish), length, to_finish, to_mode, from_mode});
    }
    if (std::ranges::binary_search(nodes_[to].predecessors, from)) return;
    nodes_[from].mode_checks.push_back(
        {to, event(to, to_finish), length, from_finish, from_mode, to_mode});
  }

 private:
  /// What a distance gains when time is mirrored, since finishes then become starts.
  Time mirror_shift(Index from, Index to) const {
    return forward_ ? 0 : instance_.activity(from).duration - instance_.activity(to).duration;
  }

  Time distance(Index from, Index to) const {
    const Time known = forward_ ? (*distances_)(from, to) : (*distances_)(to, from);
    return known == Distances::unrelated ? -4 * max_time : known + mirror_shift(from, to);
  }

  bool precedes(Index from, Index to) const {
    if (distances_ == nullptr) return false;
    return distance(from, to) > 0 || (distance(from, to) == 0 && distance(to, from) < 0);
  }

  void add_order(Index from, Index to) { nodes_[to].predecessors.push_back(from); }

  void add_link(std::vector<Link>& links, Index other, Time length) const {
    if (length >= -periods_) {
      links.push_back({other, static_cast<Period>(std::min<Time>(length, periods_ + 1))});
    }
  }

  const Instance& instance_;
  const LagNetwork& network_;
  const Distances* distances_;
  bool forward_;
  Period periods_;
  std::vector<DispatchNetwork::Node>& nodes_;
};

}  // namespace

DispatchNetwork::DispatchNetwork(const Project& project, const Instance& relaxed,
                                 const LagNetwork& network, const Distances* distances,
                                 Direction direction, Period periods)
    : nodes(project.size()) {
  DispatchBuilder builder(relaxed, network, distances, direction, periods, nodes);
  builder.add_direct_lags();
  for (Index j = 0; j < static_cast<Index>(nodes.size()); ++j) {
    if (distances != nullptr) builder.add_indirect_lags(j);
    Node& node = nodes[j];
    drop_repeats(node.sources);
    drop_repeats(node.checks);
    const auto deadline = relaxed.activity(j).deadline;
    if (deadline && direction == Direction::forward) node.deadline = static_cast<Period>(*deadline);
    auto& before = node.predecessors;
    std::sort(before.begin(), before.end());
    before.erase(std::unique(before.begin(), before.end()), before.end());
    for (const Index predecessor : before) nodes[predecessor].successors.push_back(j);
  }
  if (!project.is_plain()) {
    for_each_side(project.lags(),
                  [&](const Lag& lag, LagSide) { builder.add_exact_lag(project, lag); });
  }
  has_checks = std::ranges::any_of(nodes, &Node::has_checks);
}

}  // namespace tauplus::solver
