#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/instance.hpp"
#include "solver/learning/trail.hpp"

namespace tauplus::solver {

/// Keeps each activity's earliest and latest start clear of what the others are certain to use,
/// and can tell afterwards which bounds forced a move (after Schutt, Feydy, Stuckey and Wallace).
/// Requests and capacities may vary. A period's resources share one word, as in the kernel.
class TimeTable {
 public:
  /// For schedules that end by `end`. None if the resources do not fit in a word, or the tables
  /// would have more than `most_cells` words.
  static std::optional<TimeTable> make(const Instance& instance, Time end, Time most_cells);

  bool fits_alone(std::int32_t activity, std::int32_t start) const;

  /// The activity's window has changed.
  void notice(std::int32_t activity) { tasks_[activity].is_stale = is_stale_ = true; }
  /// Whether propagate has anything to look at.
  bool is_stale() const { return is_stale_; }
  /// One round over the activities. False if the trail refuses a bound.
  bool propagate(Trail& trail);
  /// Follows the trail back to a level at which nothing was stale.
  void back_to(std::int32_t level);

  /// Adds bounds that held before `position` and imply `change`, which propagate asked for there.
  void explain(const Trail& trail, const Trail::Change& change, std::int32_t position,
               std::vector<Bound>& reason);

 private:
  using Cell = std::uint64_t;
  struct Field {
    int shift = 0;
    Cell mask = 0;
    Amount of(Cell cell) const { return static_cast<Amount>(cell >> shift & mask); }
  };
  /// The window for which an activity's certain use has been taken from the table.
  struct Window {
    std::int32_t earliest = 0, latest = INT32_MAX;
  };
  struct Task {
    /// 0 if it requests nothing.
    std::int32_t duration = 0;
    /// Row s, from first_row + s * row_step on, has the least of s + 1 requests in a row. That is
    /// the certain use from the latest start on, if the window has s + 1 starts.
    std::int32_t first_row = 0, row_step = 0;
    Window held;
    bool is_stale = true;
  };
  struct Undo {
    std::int32_t level = 0, activity = 0;
    Window held;
  };
  /// The first and the last of an activity's own periods.
  struct Stretch {
    std::int32_t first = 0, last = 0;
  };
  struct User {
    std::int32_t activity = 0, offset = 0;
    Amount amount = 0;
  };

  void add_task(const Activity& activity);
  const Cell* row(const Task& task, std::int32_t slack) const {
    return rows_.data() + (task.first_row + slack * task.row_step);
  }
  /// Gives the task's certain use back, or takes it.
  template <bool Take>
  void change(const Task& task);
  bool narrow(Trail& trail, std::int32_t activity, bool latest);
  /// The longest stretch around `offset` in which the task requests at least `amount`.
  Stretch stretch(const Task& task, Field field, std::int32_t offset, Amount amount) const;

  std::vector<Field> fields_;
  Cell guards_ = 0;
  /// For each period, with the guards set.
  std::vector<Cell> capacity_, free_;
  std::vector<Cell> rows_;
  std::vector<Task> tasks_;
  std::vector<Undo> undo_;
  bool is_stale_ = true;
  /// The periods that have lost capacity since the last round began.
  std::int32_t lost_from_ = INT32_MAX, lost_until_ = 0;
  std::vector<User> users_;
};

}  // namespace tauplus::solver
