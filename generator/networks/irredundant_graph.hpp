#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "generator/networks/network.hpp"

namespace tauplus::generator {

/// An acyclic network that grows one arc at a time, none of which is or becomes redundant.
class IrredundantGraph {
 public:
  IrredundantGraph(std::size_t activities, std::size_t max_predecessors)
      : before_(activities),
        after_(activities),
        max_predecessors_(max_predecessors),
        too_early_(activities),
        implied_(activities) {}

  const Network& predecessors() const { return before_; }
  const Network& successors() const { return after_; }
  /// The arcs that its searches have followed so far.
  std::size_t effort() const { return effort_; }

  void link(std::size_t tail, std::size_t head);
  /// A random activity from `lowest` on that can become a successor of `tail`. If there is none,
  /// there will be none after further arcs either.
  std::optional<std::size_t> random_head(std::size_t tail, std::size_t lowest, Random& random);

 private:
  /// Marks and appends to `found_` all that `arcs` lead to from the activities in it.
  void spread(const Network& arcs, std::vector<std::size_t>& marks);
  void mark_excluded_heads(std::size_t tail);

  Network before_, after_;
  std::size_t max_predecessors_;
  /// An activity is marked while its entry equals `stamp_`. As a head, one that is too early would
  /// close a cycle or make another arc redundant, and an implied one follows the tail already.
  std::vector<std::size_t> too_early_, implied_;
  std::size_t stamp_ = 0;
  std::vector<std::size_t> found_;
  std::size_t effort_ = 0;
};

}  // namespace tauplus::generator
