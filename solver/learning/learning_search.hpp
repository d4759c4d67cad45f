#pragma once

#include <cstdint>
#include <vector>

#include "model/lag_network.hpp"
#include "solver/deadline.hpp"
#include "solver/learning/clause_store.hpp"
#include "solver/learning/split_order.hpp"
#include "solver/learning/time_table.hpp"

namespace tauplus::solver {

/// Lazy clause generation (Ohrimenko, Stuckey and Codish): a search over the windows of the starts
/// that learns a clause from each conflict, as a SAT solver does, but needs no formula. It misses
/// no schedule, left-shifted or not.
class LearningSearch {
 public:
  enum class Outcome { found, refuted, open };

  /// Searches within `windows`, whose schedules `table` must be long enough for. The instance must
  /// outlive this.
  LearningSearch(const Instance& instance, const LagNetwork& network, const Windows& windows,
                 TimeTable table);

  /// Looks for a schedule that ends by `end`, near `guide`, within so many conflicts.
  /// What it learns holds for that end, so a later call must not ask for a later one.
  Outcome run(Time end, const Starts& guide, std::uint64_t conflicts, const Deadline& deadline);
  /// After `found`.
  Starts starts() const;
  std::uint64_t conflicts() const { return conflicts_; }

 private:
  struct Arc {
    std::int32_t side = 0, length = 0;
  };

  bool propagate();
  void back_to(std::int32_t level);
  void restart();
  /// Fills reason_ with bounds that held before `position` and make the side reach `value`.
  void explain(const Trail::Change& change, std::int32_t position, std::int32_t value);
  void blame(Bound bound);
  void analyse();
  bool is_implied(Bound bound, int depth);
  /// Learns from the bound that the trail refused, goes back, and sets what the clause implies.
  bool learn();

  const Instance& instance_;
  TimeTable table_;
  Trail trail_;
  ClauseStore clauses_;
  SplitOrder order_;
  /// For each side, the sides that must exceed it by a length.
  std::vector<std::vector<Arc>> arcs_;
  /// The changes before this position have been propagated.
  std::int32_t propagated_ = 0;
  bool is_refuted_ = false;
  std::uint64_t conflicts_ = 0, restarts_ = 0, restart_at_ = 0;
  std::size_t clause_limit_;

  /// While a conflict is analysed: the value that it needs of each change, and of each side.
  std::vector<std::int32_t> needed_of_change_, needed_of_side_;
  /// The changes of the current level that are still to be explained.
  std::int32_t unexplained_ = 0;
  std::vector<Bound> reason_, clause_;
  std::vector<std::int32_t> levels_;
};

}  // namespace tauplus::solver
