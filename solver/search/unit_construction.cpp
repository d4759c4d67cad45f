#include "solver/search/unit_construction.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/support/random.hpp"
#include "solver/placement/free_capacity.hpp"
#include "solver/search/list_moves.hpp"
#include "solver/search/list_sorter.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

/// The longest tails first, but with each cycle structure in one piece.
ActivityList list_by_units(const Problem& problem, const LagNetwork& network) {
  const std::vector<Period>& tails = problem.side(Direction::forward).tails;
  ActivityList list(problem.size());
  std::iota(list.begin(), list.end(), 0);
  std::stable_sort(list.begin(), list.end(), [&](Index a, Index b) { return tails[a] > tails[b]; });
  ListSorter sorter(problem);
  sorter.repair_precedence(list, Direction::forward);

  std::vector<Period> urgency(list.size(), 0);
  for (std::size_t left = list.size(); left > 0; --left) {
    const std::size_t j = network.order()[left - 1];
    Period& own = urgency[network.component(j)];
    own = std::max(own, tails[j]);
    for (const LagNetwork::Arc& arc : network.arcs_from(j)) {
      own = std::max(own, urgency[network.component(arc.to)]);
    }
  }
  const auto rank = [&](Index j) {
    return std::pair(-urgency[network.component(j)], network.component(j));
  };
  std::stable_sort(list.begin(), list.end(), [&](Index a, Index b) { return rank(a) < rank(b); });
  sorter.repair_precedence(list, Direction::forward);
  return list;
}

class UnitConstruction {
 public:
  UnitConstruction(const Problem& problem, const LagNetwork& network, std::uint64_t seed)
      : problem_(problem),
        side_(problem.side(Direction::forward)),
        free_(side_.requests),
        list_(list_by_units(problem, network)),
        mover_(problem.size()),
        random_(seed),
        times_(finish_index(problem.size(), problem.size()), not_placed),
        modes_(problem.modes().initial()),
        releases_(side_.heads),
        position_(list_.size()),
        misses_(list_.size()) {
    free_.set_capacities(problem.capacities(Direction::forward, problem.horizon()));
    problem.modes().draw(modes_, random_);
  }

  std::optional<Construction> run(const Deadline& deadline) {
    const auto size = static_cast<Index>(list_.size());
    const std::int64_t placements_each =
        std::clamp(size, tuning::fewest_placements_each, tuning::most_placements_each);
    for (std::int64_t left = placements_each * size; count_ < size; --left) {
      if (left == 0 || (left % 16 == 0 && deadline.passed()) || !place_next()) return std::nullopt;
    }
    return Construction{Starts(times_.begin(), times_.begin() + size),
                        problem_.modes().to_choice(modes_)};
  }

 private:
  /// False if the table of periods is too short.
  bool place_next() {
    const Index j = list_[count_];
    const DispatchNetwork::Node& node = side_.network.nodes[j];
    Period first = releases_[j];
    for (const auto& source : node.sources) {
      first = std::max(first, times_[source.other] + source.length);
    }
    const Index mode = mode_of(j);
    const Period duration = problem_.modes().duration(mode);
    first = node.first_start(first, mode, duration, times_, modes_.chosen);
    const Period last = side_.requests.periods() - side_.mode_tails[mode];
    const Period start = free_.place(mode, first, last);
    if (start > last) return false;
    times_[j] = start;
    times_[finish_index(problem_.size(), j)] = start + duration;
    position_[j] = count_++;

    Index back_to = count_;
    node.for_each_broken(start, start + duration, mode, times_, modes_.chosen,
                         [&](Index other, Period needed) {
                           releases_[other] = std::max(releases_[other], needed);
                           back_to = std::min(back_to, position_[other]);
                         });
    if (back_to < count_) retreat(j, back_to);
    return true;
  }

  void undo_to(Index position) {
    while (count_ > position) {
      const Index j = list_[--count_];
      free_.give_back(mode_of(j), std::exchange(times_[j], not_placed));
      times_[finish_index(problem_.size(), j)] = not_placed;
    }
  }

  Index mode_of(Index activity) const {
    return problem_.has_modes() ? modes_.chosen[activity] : activity;
  }

  /// Gives the unplaced activity at this position another mode, if the budgets allow it.
  void change_mode(Index position) {
    const ModeSpace& space = problem_.modes();
    const Index j = list_[position];
    const Index other = space.draw_other(modes_, j, random_);
    if (space.affords(modes_, modes_.chosen[j], other)) space.set(modes_, j, other);
  }

  void move(Index from, Index to) {
    const Index activity = list_[from];
    mover_.carry(list_, side_.network, {&activity, 1}, from, to);
  }

  Index draw(Index low, Index high) { return static_cast<Index>(random_.between(low, high)); }

  void retreat(Index late, Index back_to) {
    const Index position = position_[late];
    const int misses = ++misses_[late];
    if (misses % tuning::misses_per_restart == 0) {
      restart(late, back_to);
    } else if (misses % tuning::misses_per_reordering == 0) {
      undo_to(std::max(0, back_to - draw(0, tuning::longest_retreat)));
      if (problem_.has_modes()) change_mode(draw(back_to, position));
      move(position, draw(count_, position - 1));
    } else {
      undo_to(back_to);
    }
  }

  /// Forgets the structure's delays, which would otherwise grow without end, and mixes its order.
  void restart(Index late, Index back_to) {
    const Index position = position_[late];
    for (const Index j : problem_.cycle_structure(late)) {
      if (times_[j] != not_placed) back_to = std::min(back_to, position_[j]);
      releases_[j] = side_.heads[j];
    }
    undo_to(back_to);
    for (Index left = position - back_to; left > 0; --left) {
      const Index from = draw(back_to, position);
      move(from, draw(back_to, position));
    }
  }

  const Problem& problem_;
  const Problem::Side& side_;
  FreeCapacity free_;
  ActivityList list_;
  ListMover mover_;
  Random random_;
  /// How many of the list are placed.
  Index count_ = 0;
  /// As DispatchNetwork describes them.
  std::vector<Period> times_;
  Assignment modes_;
  std::vector<Period> releases_;
  /// Each activity's place in the list, and how often it came too late for a lag.
  std::vector<Index> position_, misses_;
};

}  // namespace

std::optional<Construction> construct_by_units(const Problem& problem, const LagNetwork& network,
                                               std::uint64_t seed, const Deadline& deadline) {
  return UnitConstruction(problem, network, seed).run(deadline);
}

}  // namespace tauplus::solver
