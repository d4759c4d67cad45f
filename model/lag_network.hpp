#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace tauplus {

/// The lags as start-to-start distances: each arc says start(to) >= start(from) + length.
/// An `after` gives a forward arc and a `within` a backward one.
class LagNetwork {
 public:
  struct Arc {
    std::size_t from = 0;
    std::size_t to = 0;
    Time length = 0;
    Explanation::LagSide side;
  };

  /// The least starts that meet all lags and release dates, or the cycle that rules them out.
  struct Paths {
    Starts earliest;
    /// Arcs, in order, whose lengths add up to more than 0. If any, `earliest` is empty.
    std::vector<Arc> positive_cycle;
  };

  explicit LagNetwork(const Instance& instance);

  std::size_t size() const { return durations_.size(); }
  std::span<const Arc> arcs_from(std::size_t activity) const;
  std::span<const Arc> arcs_to(std::size_t activity) const;

  /// The cycle structures (strongly connected components), numbered so that no arc leads to a
  /// lower number; component(j) is the one that holds activity j.
  std::size_t component(std::size_t activity) const { return component_[activity]; }
  /// All activities by ascending component; within one, arcs mostly lead forward.
  const std::vector<std::size_t>& order() const { return order_; }

  Paths longest_paths() const;
  /// For each activity, the least time from its start to the end of the project.
  /// The network must have no positive cycle.
  std::vector<Time> tails() const;

 private:
  void find_components();
  std::vector<Arc> relax(std::vector<Time>& labels, bool forward) const;

  std::vector<Time> durations_, releases_;
  std::vector<Arc> by_origin_, by_target_;
  std::vector<std::size_t> origin_offsets_, target_offsets_, component_, order_;
};

/// The makespan with unlimited resources and no horizon or deadline; none if the lags contradict
/// each other.
std::optional<Time> critical_path(const Instance& instance);

/// The activities with each lag's `from` before its `to`; none if the lags form a cycle.
std::optional<std::vector<std::size_t>> topological_order(const Instance& instance);

}  // namespace tauplus
