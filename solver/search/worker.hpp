#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "model/support/random.hpp"
#include "solver/engine.hpp"
#include "solver/search/decoder.hpp"
#include "solver/search/list_sorter.hpp"

namespace tauplus::solver {

constexpr Direction opposite(Direction direction) {
  return direction == Direction::forward ? Direction::backward : Direction::forward;
}

/// One thread's means of building schedules. It counts them against an allowance and reports each
/// new best to the incumbent.
class Worker {
 public:
  /// `met_bound_at` is shared by the workers: the fewest schedules after which one met the lower
  /// bound. The others go on to that count, so who wins does not depend on their speed.
  Worker(const Problem& problem, Incumbent& incumbent, std::atomic<std::uint64_t>& met_bound_at,
         std::uint64_t seed, std::size_t number);

  /// Takes up what the others have found. Between stages only, so that runs are repeatable.
  void adopt(std::optional<Time> makespan, Time bound);
  void begin(const Allowance& allowance);
  /// Reports the schedules that it has not yet counted.
  void flush();
  bool must_stop() const { return time_is_up_ || used_ >= stop_at_ || used_ > *met_bound_at_; }
  /// How much of the stage is spent, from 0 to 1.
  double progress() const;
  /// How many more schedules the stage is likely to have room for.
  double schedules_left() const;

  /// Each counts as one schedule; see Decoder. Both fail once the worker must stop.
  bool build(Plan& plan, Direction direction, Cost limit = unlimited_cost,
             const ModeAdvice* advice = nullptr);
  Decoder::Outcome rebuild(Plan& plan, Direction direction, Index first, Index last, Cost limit);

  /// Lists the activities for a pass in the other direction, the last to finish first. That pass
  /// justifies the schedule, which often shortens it. `mirrored` gets the same schedule in mirrored
  /// time.
  void mirror(const Plan& plan, Direction direction, Plan& mirrored);
  /// Where capacities vary or there are deadlines, backward passes need a time to end at.
  void aim_backward_at(Period length);
  /// The same, and returns the latest starts for that end if each activity had the capacities to
  /// itself. `backward` is any backward plan.
  std::vector<Period> aim_and_find_latest(Period length, const Plan& backward);
  /// Draws modes, and a list in which activities with long tails or early deadlines tend to come
  /// first.
  void draw_list(Plan& plan, Direction direction, double noise);
  /// A forward plan that gives these starts again if they are valid.
  void list_by_starts(const Starts& starts, Plan& plan);

  const Problem& problem() const { return problem_; }
  Random& random() { return random_; }

 private:
  Decoder& decoder(Direction direction) {
    return direction == Direction::forward ? forward_ : backward_;
  }
  void count();
  void consider(const Plan& plan, Direction direction);

  const Problem& problem_;
  Incumbent& incumbent_;
  std::atomic<std::uint64_t>* met_bound_at_;
  std::size_t number_;
  Random random_;
  Deadline deadline_;
  Decoder forward_, backward_;
  ListSorter sorter_;
  std::vector<Period> keys_;
  /// Room for a schedule to offer.
  Starts found_;

  /// Only shorter schedules are offered, and one as short as bound_ ends the search.
  Time shortest_ = 0;
  Time bound_ = 0;
  /// Counts of schedules: so far, as last reported, and at the two ends of this stage.
  std::uint64_t used_ = 0, reported_ = 0, begun_at_ = 0, stop_at_ = 0;
  /// As of the last look at the clock.
  double time_used_ = 0;
  bool time_is_up_ = false;
};

}  // namespace tauplus::solver
