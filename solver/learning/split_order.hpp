#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solver/learning/trail.hpp"

namespace tauplus::solver {

/// Chooses decisions: it splits a window where recent conflicts lay most often (VSIDS), and takes
/// the half that has the start of a guiding schedule.
class SplitOrder {
 public:
  explicit SplitOrder(const Trail& trail)
      : scores_(trail.bound_count()), best_(trail.activities()), best_open_(best_) {}

  /// The bound took part in a conflict.
  void reward(const Trail& trail, Bound bound);
  /// After each conflict: lets the older ones fade.
  void fade();
  /// After the trail has gone back.
  void reopen() { best_open_ = best_; }
  /// None if all starts are fixed.
  std::optional<Bound> next(const Trail& trail, const Starts& guide);

 private:
  /// Between the starts before `start` and the rest.
  struct Split {
    float score = 0;
    std::int32_t start = 0;
  };

  std::vector<float> scores_;
  /// For each activity: its best split, and one that is no worse than any still inside its window.
  std::vector<Split> best_, best_open_;
  float reward_ = 1;
};

}  // namespace tauplus::solver
