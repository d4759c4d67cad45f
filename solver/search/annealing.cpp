#include "solver/search/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/search/list_moves.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

class Annealing {
 public:
  Annealing(Worker& worker, const Plan& start)
      : worker_(worker),
        problem_(worker.problem()),
        random_(worker.random()),
        mover_(problem_.size()),
        plan_(start),
        other_(start),
        best_(start),
        saved_list_(start.list),
        saved_modes_(start.modes) {
    unit_ = std::max(problem_.mean_duration() / tuning::psplib_mean_duration, 0.5);
  }

  Plan run() {
    worker_.build(plan_, direction_);
    while (!worker_.must_stop()) {
      temperature_ =
          unit_ * tuning::first_temperature *
          std::pow(tuning::last_temperature / tuning::first_temperature, worker_.progress());
      for (int done = 0; done < tuning::moves_per_justification; ++done) try_move();
      try_justification();
    }
    return best_;
  }

 private:
  /// Drawing the worst acceptable cost first lets the decoder give up early.
  Cost draw_limit() {
    return plan_.cost - static_cast<Cost>(temperature_ * std::log(1 - random_.unit()));
  }

  Index draw_position() {
    auto position = static_cast<Index>(random_.below(problem_.size()));
    if (plan_.total_lateness == 0 || random_.chance(tuning::any_activity_chance)) return position;
    while (plan_.lateness[plan_.list[position]] == 0) position = (position + 1) % problem_.size();
    if (random_.chance(tuning::late_activity_chance)) return position;
    const auto& structure = problem_.cycle_structure(plan_.list[position]);
    const Index near =
        std::max<Index>(0, position - static_cast<Index>(random_.below(tuning::blocker_distance)));
    return random_.chance(0.5) ? near : position_of(structure[random_.below(structure.size())]);
  }

  Index position_of(Index activity) const {
    return static_cast<Index>(std::find(plan_.list.begin(), plan_.list.end(), activity) -
                              plan_.list.begin());
  }

  ListMover::Range change_list(Index position) {
    const DispatchNetwork& network = problem_.side(direction_).network;
    if (!random_.chance(tuning::carry_chance))
      return mover_.shift(plan_.list, network, position, random_);
    const Index activity = plan_.list[position];
    const auto reach =
        static_cast<Index>(1 + random_.below(1 + random_.below(tuning::longest_carry)));
    const bool earlier = random_.chance(0.5);
    const Index to = std::clamp(position + (earlier ? -reach : reach), 0, problem_.size() - 1);
    const auto& structure = problem_.cycle_structure(activity);
    if (structure.size() == 1 || !random_.chance(0.5))
      return mover_.carry(plan_.list, network, {&activity, 1}, position, to);
    Index from = position;
    if (structure.size() <= tuning::largest_gathered_structure) {
      for (const Index j : structure)
        from = earlier ? std::max(from, position_of(j)) : std::min(from, position_of(j));
    }
    return mover_.carry(plan_.list, network, structure, from, to);
  }

  /// Gives the activity at `position` another mode, and others too if the budgets need it.
  void try_modes(Index position) {
    const ModeSpace& space = problem_.modes();
    const Index activity = plan_.list[position];
    saved_modes_ = plan_.modes;
    space.set(plan_.modes, activity, space.draw_other(plan_.modes, activity, random_));
    space.repair(plan_.modes, random_, tuning::repair_tries);
    Index first = 0;
    while (first < position &&
           plan_.modes.chosen[plan_.list[first]] == saved_modes_.chosen[plan_.list[first]])
      ++first;
    if (worker_.rebuild(plan_, direction_, first, problem_.size(), draw_limit()) ==
        Decoder::Outcome::abandoned) {
      std::swap(plan_.modes, saved_modes_);
    }
    keep_if_best();
  }

  void try_move() {
    const Index position = draw_position();
    if (problem_.has_modes() && random_.chance(tuning::mode_move_chance)) {
      try_modes(position);
      return;
    }
    const Index activity = plan_.list[position];
    const Period old_release = plan_.releases[activity];
    ListMover::Range range{position, position};
    if (problem_.needs_delays() && random_.chance(tuning::delay_chance)) {
      plan_.releases[activity] =
          old_release > 0 ? 0
                          : plan_.starts[activity] +
                                static_cast<Period>(random_.between(1, tuning::longest_delay));
    } else {
      plan_.releases[activity] = 0;
      range = change_list(position);
      if (range.first == range.last && old_release == 0) return;
    }
    const auto outcome = worker_.rebuild(plan_, direction_, range.first, range.last, draw_limit());
    const auto count = range.last - range.first + 1;
    if (outcome == Decoder::Outcome::abandoned) {
      plan_.releases[activity] = old_release;
      std::copy_n(saved_list_.begin() + range.first, count, plan_.list.begin() + range.first);
      return;
    }
    std::copy_n(plan_.list.begin() + range.first, count, saved_list_.begin() + range.first);
    keep_if_best();
  }

  void keep_if_best() {
    if (direction_ == Direction::forward && plan_.cost < best_.cost) best_ = plan_;
  }

  void try_justification() {
    worker_.mirror(plan_, direction_, other_);
    if (direction_ == Direction::forward) worker_.aim_backward_at(plan_.length);
    if (!worker_.build(other_, opposite(direction_), draw_limit())) return;
    std::swap(plan_, other_);
    direction_ = opposite(direction_);
    saved_list_ = plan_.list;
    keep_if_best();
  }

  Worker& worker_;
  const Problem& problem_;
  Random& random_;
  ListMover mover_;
  Direction direction_ = Direction::forward;
  /// The current plan, its justified form on trial, and the cheapest forward plan so far.
  Plan plan_, other_, best_;
  /// The current list and modes before the move on trial.
  ActivityList saved_list_;
  Assignment saved_modes_;
  /// Scales the temperatures to the durations.
  double unit_ = 1;
  double temperature_ = 0;
};

}  // namespace

Plan anneal(Worker& worker, const Plan& start) {
  return Annealing(worker, start).run();
}

}  // namespace tauplus::solver
