#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "solver/deadline.hpp"
#include "solver/placement/free_capacity.hpp"
#include "solver/search/problem.hpp"

namespace tauplus::solver {

/// A schedule's length plus a penalty for the lags, deadlines and budgets that it breaks.
using Cost = std::int64_t;
inline constexpr Cost unlimited_cost = Cost{1} << 60;

/// An activity list with modes, and the schedule that they give, in the time of its direction.
struct Plan {
  explicit Plan(const Problem& problem);

  ActivityList list;
  Assignment modes;
  /// Starts that activities do not precede: 0, unless one is delayed on purpose.
  std::vector<Period> releases;

  std::vector<Period> starts;
  /// By how much each activity starts too late for its lags or its deadline.
  std::vector<Period> lateness;
  /// For each position, the lowest one to which a repair there went back.
  std::vector<Index> repaired_from;
  Period length = 0;
  Cost total_lateness = 0;
  /// Whether it breaks no lag, deadline or budget. It may still pass the horizon.
  bool is_valid = false;
  Cost cost = unlimited_cost;
};

/// Lets a pass change modes within the budgets, as in the multi-mode justification of Lova and
/// others. The plan's old starts must be the latest that keep its makespan, which makes each old
/// finish a due time. An activity takes the mode whose price and finish together are worth least,
/// so one with slack saves resources, and a critical one spends them.
struct ModeAdvice {
  Random& random;
  /// That an activity looks at its other modes.
  double chance = 0;
  /// Periods by which all due times are brought forward.
  Period gain = 0;
  /// What each period of the finish is worth, and each past the due time on top.
  float per_period = 0, per_late_period = 0;
};

/// The serial scheduling scheme. It puts each activity of a list at its earliest start. When that
/// is too late for a lag to a placed activity, it releases that one later and resumes from there;
/// after too many such repairs it lets the lag stay broken. It allocates nothing per schedule.
class Decoder {
 public:
  enum class Outcome { built, unchanged, abandoned };

  /// The problem and the deadline must outlive this.
  Decoder(const Problem& problem, Direction direction, const Deadline& deadline);

  /// Makes backward passes begin at this time.
  void set_end(Period end);
  Period end() const { return end_; }

  /// Fills in the plan's schedule. False as soon as its cost must pass `limit`, or time is up.
  bool build(Plan& plan, Cost limit, const ModeAdvice* advice = nullptr);

  /// Like build, for a plan whose schedule is filled in and whose list and releases have since
  /// changed only at positions `first` to `last`. If modes have changed too, `last` is the size.
  /// Unless the outcome is `built`, the plan keeps its
  /// old schedule. The plan must be the last that this decoder built.
  Outcome rebuild(Plan& plan, Index first, Index last, Cost limit);

  /// The earliest starts that the lags in the plan's order allow, if each activity had the
  /// capacities to itself.
  std::vector<Period> lone_starts(const Plan& plan);

 private:
  /// Most activities have few lags, and a fixed number of them needs no branch.
  static constexpr std::size_t inline_sources = 3;
  /// Indices of times that a start may not precede. Dense networks have thousands, so they are
  /// narrow enough to stay in the cache, and padded to save branches.
  using Group = std::array<std::uint16_t, 8>;
  struct Step {
    std::array<DispatchNetwork::Link, inline_sources> sources;
    Period head = 0;
    Period tail = 0;
    /// Its range in groups_.
    std::uint32_t first_group = 0, end_group = 0;
    Period duration = 0;
    /// Whether it has sources that are neither inline nor in a group.
    bool has_more = false;
    bool has_checks = false;
    bool has_mode_sources = false;
  };

  void add_step(Index activity);
  void rewind(const Plan& plan, Index position);
  void undo_to(Index position);
  Outcome resume(Plan& plan, Index last_changed, Cost limit);
  template <bool Repairing, bool WithModes>
  bool place_until(Plan& plan, Index end, Cost limit);
  Period place_in_a_mode(Plan& plan, Index activity, Period first, Period latest_end);
  void hold(Index activity, Index mode, Period start) {
    held_[activity] = mode;
    finish_of(activity) = start + problem_.modes().duration(mode);
  }
  Period& finish_of(Index activity) { return times_[finish_index(problem_.size(), activity)]; }
  void repair(Index activity, Period start);
  bool matches(const Plan& plan, Index first) const;
  bool finish(Plan& plan, Cost limit);

  const Problem& problem_;
  const Problem::Side& side_;
  Direction direction_;
  const Deadline& deadline_;
  FreeCapacity free_;
  std::vector<Step> steps_;
  std::vector<Group> groups_;
  Period end_ = -1;

  /// The activities that hold capacity, in order, and how many of them the last plan shares.
  ActivityList placed_;
  Index count_ = 0;
  Index agreed_ = 0;
  /// As DispatchNetwork describes them. The one that is never placed pads the inline sources.
  std::vector<Period> times_;
  /// The alternative in which each activity was last placed.
  std::vector<Index> held_;
  /// Of the pass under way, if any.
  const ModeAdvice* advice_ = nullptr;
  /// The plan's releases as repairs have raised them.
  std::vector<Period> raised_releases_;
  /// As in Plan, for the schedule being built.
  std::vector<Period> lateness_;
  std::vector<Index> repaired_from_;
  Cost total_lateness_ = 0;
  /// Each activity's place in placed_, and the repairs that it has caused in this pass.
  std::vector<Index> position_, repairs_;
  /// No capacity is taken from this period on, so clearing the table can stop there.
  Period used_until_ = 0;
  /// Placements until the next look at the clock.
  std::int32_t until_poll_ = 0;
};

}  // namespace tauplus::solver
