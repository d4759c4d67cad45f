#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "solver/branching/cutset_table.hpp"
#include "solver/branching/plain_project.hpp"
#include "solver/branching/weight_pool.hpp"
#include "solver/relaxation/heavy_sets.hpp"

namespace tauplus::solver {

/// Depth-first search for a schedule that ends by a given time, over the precedence tree of
/// Patterson and Sprecher: each level starts one task, no earlier than the one before.
///
/// Write a schedule as its list of (start, task) in ascending order. The search meets these lists
/// in lexicographic order, and each rule of dominance turns what it cuts off into a schedule that
/// is no longer and has a smaller list. So the rules hold together: none cuts off the smallest
/// list that ends in time.
class TreeSearch {
 public:
  enum class Outcome : std::uint8_t { paused, found, exhausted };

  /// `sets` and `network` are the project's instance's, and must outlive this.
  TreeSearch(PlainProject project, const LagNetwork& network, HeavySets& sets,
             std::size_t most_bytes);
  TreeSearch(const TreeSearch&) = delete;
  TreeSearch& operator=(const TreeSearch&) = delete;

  /// Goes on from where it stopped, for about so many nodes. `end` must not rise between calls,
  /// and must fall below each schedule that is found.
  Outcome run(Time end, std::uint64_t nodes);
  /// After Outcome::found.
  Starts starts() const;

 private:
  using Events = std::array<Event, PlainProject::most_tasks>;

  /// A partial schedule.
  struct Node {
    TaskSet started = 0;
    /// The tasks whose predecessors have all started.
    TaskSet eligible = 0;
    /// The latest start.
    Event last = -1;
    /// What is free at that time. From then on it only grows.
    std::uint64_t room = 0;
    std::size_t running = 0, children = 0, next_child = 0;
    /// Whether the relaxation has been solved here.
    bool relaxed = false;
    /// The work of the tasks that have not started.
    WeightPool::Loads waiting{};
    /// Ascending: the finishes of the running tasks, and the starts to try.
    Events finishes{}, starts{};
    /// For each eligible task, its first start that fits, which may lie before `last`.
    std::array<std::int32_t, PlainProject::most_tasks> earliest{};
  };

  void start_task(const Node& parent, Event start, Node& node);
  void list_children(Node& node);
  bool work_fits(const Node& node, std::int32_t time);
  void apply_cutsets(Node& node);
  void relax_a_node();

  PlainProject project_;
  const LagNetwork& network_;
  HeavySets& sets_;
  WeightPool pool_;
  CutsetTable cutsets_;
  /// The nodes from the root down, of which the first `depth_` are open.
  std::vector<Node> path_;
  std::size_t depth_ = 1;
  /// By task, for those started on the path.
  std::vector<std::int32_t> finishes_;
  std::int32_t end_;
  /// Relaxations count too, by their effort.
  std::uint64_t nodes_ = 0, next_relaxation_ = 0;
};

}  // namespace tauplus::solver
