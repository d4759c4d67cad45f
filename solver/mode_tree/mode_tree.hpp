#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "solver/mode_tree/mode_cutsets.hpp"
#include "solver/mode_tree/mode_lp.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {

/// Depth-first search over modes and starts for a schedule that ends by a given time. A node
/// starts each option that fits at its time, in turn, and then moves on to the next finish.
///
/// Write a schedule as its list of (start, option) in ascending order. The search meets these lists
/// in lexicographic order, and each rule of dominance turns what it cuts off into a schedule that
/// is no longer, consumes no more and has a smaller list. So the rules hold together.
class ModeTree {
 public:
  enum class Outcome : std::uint8_t { paused, found, exhausted };

  ModeTree(PackedProject project, std::size_t most_bytes);
  ModeTree(const ModeTree&) = delete;
  ModeTree& operator=(const ModeTree&) = delete;

  /// The makespan that the relaxation of the whole project proves.
  Time root_bound() const { return root_bound_; }
  /// Goes on from where it stopped, for about so many nodes. `end` must not rise between calls,
  /// and must fall below each schedule that is found.
  Outcome run(Time end, std::uint64_t nodes);
  /// After Outcome::found.
  Solution solution(const Project& project, const LagNetwork& network) const {
    return project_.solution(project, network, chosen_, finishes_);
  }

 private:
  /// A number for each of the prices in the pool.
  using Lanes = std::array<std::int32_t, tuning::price_pool_size>;
  using OptionTimes = std::array<std::int16_t, PackedProject::most_options>;

  struct Node {
    TaskSet started = 0, finished = 0;
    std::int32_t now = 0;
    /// Another partial schedule does all that this one can from this time on.
    std::optional<std::int32_t> dominated_from;
    Quad room, spare;
    /// The most that the tasks that have not started can consume.
    std::array<std::int32_t, Quad::fields> most_needed{};
    /// The options of the tasks that may start, and those of them that are yet to be tried now.
    OptionSet eligible = 0, untried = 0;
    /// Options that have fitted for a while, so starting them now would be starting them late.
    OptionSet waiting = 0;
    /// Options of tasks that could have run to their end already, consuming no more.
    OptionSet missed = 0;
    /// When each waiting option could have finished: `own_ends` of this node or of one above.
    const OptionTimes* ends = nullptr;
    /// Whether the relaxation has been solved here.
    bool relaxed = false;
    std::size_t running_count = 0;
    /// The capacity that may yet go unused before the end, and what goes unused each period now.
    Lanes slack{}, idle{};
    /// The latest finish first.
    std::array<Running, PackedProject::most_tasks> running{};
    OptionTimes own_ends{};
  };

  bool may_start(const Node& node, std::size_t option);
  void start(const Node& parent, std::size_t option, Node& node);
  bool advance(Node& node);
  bool note_waiting(Node& node, std::int32_t next);
  bool has_room(const Lanes& slack, const Lanes& needed);
  void add_prices(const ModePrices& prices);
  void relax(Node& node);
  void relax_a_node();

  PackedProject project_;
  ModeLp lp_;
  ModeCutsets cutsets_;
  /// The pool of prices, by option: its weight, and what it takes of the slack, which is its work
  /// and priced consumption above the least of its task.
  std::vector<Lanes> weights_, surcharges_;
  /// And by budget.
  std::array<Lanes, Quad::fields> per_unit_{};
  /// When each of the prices last cut off a node, by the count of nodes.
  std::array<std::uint64_t, tuning::price_pool_size> last_useful_{};
  /// The nodes from the root down, of which the first `depth_` are open.
  std::vector<Node> path_;
  std::size_t depth_ = 1;
  /// By task, for those started on the path.
  std::vector<std::size_t> chosen_;
  std::vector<std::int32_t> finishes_;
  std::int32_t end_ = PackedProject::longest_total;
  Time root_bound_ = 0;
  /// Relaxations count too, by their effort.
  std::uint64_t nodes_ = 1, next_relaxation_ = 0;
};

}  // namespace tauplus::solver
