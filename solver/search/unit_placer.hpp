#pragma once

#include <cstdint>
#include <optional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "solver/deadline.hpp"
#include "solver/placement/free_capacity.hpp"
#include "solver/search/problem.hpp"

namespace tauplus::solver {

/// Places units, which are cycle structures or single activities, so that every lag holds.
///
/// Each member has a least start, and these always meet the lags. A member goes to its first fit.
/// If that is too late for a placed one, it mostly takes out the members in its way, as in Rau's
/// iterative modulo scheduling. Otherwise it pushes the others along, and the structure creeps
/// forward until it holds. Neither touches more than it must, so the cost does not depend on the
/// rest of the instance.
class UnitPlacer {
 public:
  using Unit = std::span<const Index>;

  /// The references must outlive this.
  UnitPlacer(const Problem& problem, Direction direction, Random& random, const Deadline& deadline);

  /// Takes every activity out, and begins anew in these modes with so many steps to spend.
  void begin(const Assignment& modes, std::int64_t effort);
  /// Units should come after those that lead into them. False if the effort or the time runs out.
  bool place(Unit unit);

  const std::vector<Period>& starts() const { return starts_; }
  const Assignment& modes() const { return modes_; }

 private:
  /// start(to) >= start(from) + length, in the present modes.
  struct Arc {
    Index from = 0, to = 0;
    Period length = 0;
  };
  enum class State : std::uint8_t { ahead, waiting, placed };

  Index mode_of(Index j) const { return problem_.has_modes() ? modes_.chosen[j] : j; }
  Period last_start(Index j) const {
    return side_.requests.periods() - side_.mode_tails[mode_of(j)];
  }
  Period turn_of(Index j) const { return starts_[j] - urgency_[j]; }
  void measure(Index arc);
  void change_mode(Index activity);
  void take_out(Index activity);
  bool open(Unit unit);
  bool push_others();
  bool would_evict(Index activity, Period start);
  void make_room(Unit unit, Index activity);
  Period least_start(Index activity);
  Period fit_alone(Index activity, Period first);
  Period find_place(Unit unit, Index activity);
  bool place_waiting(Unit unit);
  void move_left(Unit unit);

  const Problem& problem_;
  bool forward_;
  const Problem::Side& side_;
  /// The side's, and backward also the least starts that the deadlines ask for.
  std::vector<Period> heads_;
  Random& random_;
  std::int64_t effort_ = 0;
  /// In this attempt, that a member which comes too late pushes the others.
  double push_chance_ = 0;
  const Deadline& deadline_;
  FreeCapacity free_;
  /// With nothing placed; none where the capacities are constant.
  std::optional<FreeCapacity> bare_;
  Assignment modes_;
  /// Each side of each lag, its arc, and the indices of the arcs at each activity.
  std::vector<Lag> sides_;
  std::vector<Arc> arcs_;
  std::vector<std::vector<Index>> leaving_, entering_;

  std::vector<State> states_;
  /// Of a waiting activity, its least start.
  std::vector<Period> starts_;
  /// By how much an activity goes before its turn, since it has so often come too late.
  std::vector<Period> urgency_;
  /// The waiting activities by their turns, negated. A turn may since have become later.
  std::priority_queue<std::pair<Period, Index>> waiting_;
  /// Those that have moved and have yet to push others, and whether each is among them.
  std::vector<Index> moved_;
  std::vector<std::uint8_t> has_moved_;
  /// The starts that a trial has changed, as they were.
  std::vector<std::pair<Index, Period>> trail_;
  /// How often a placed activity was pushed.
  std::int64_t evictions_ = 0;
};

}  // namespace tauplus::solver
