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
        starts_(list_.size(), not_placed),
        releases_(side_.heads),
        position_(list_.size()),
        misses_(list_.size()) {
    free_.set_capacities(problem.capacities(Direction::forward, problem.horizon()));
  }

  std::optional<Starts> run(const Deadline& deadline) {
    const auto size = static_cast<Index>(list_.size());
    const std::int64_t placements_each =
        std::clamp(size, tuning::fewest_placements_each, tuning::most_placements_each);
    for (std::int64_t left = placements_each * size; count_ < size; --left) {
      if (left == 0 || (left % 16 == 0 && deadline.passed()) || !place_next()) return std::nullopt;
    }
    return Starts(starts_.begin(), starts_.end());
  }

 private:
  /// False if the table of periods is too short.
  bool place_next() {
    const Index j = list_[count_];
    const DispatchNetwork::Node& node = side_.network.nodes[j];
    Period first = releases_[j];
    for (const auto& source : node.sources) {
      first = std::max(first, starts_[source.other] + source.length);
    }
    const Period last = side_.requests.periods() - side_.tails[j];
    const Period start = free_.place(j, first, last);
    if (start > last) return false;
    starts_[j] = start;
    position_[j] = count_++;

    Index back_to = count_;
    for (const auto& check : node.checks) {
      if (starts_[check.other] == not_placed || starts_[check.other] >= start + check.length)
        continue;
      releases_[check.other] = start + check.length;
      back_to = std::min(back_to, position_[check.other]);
    }
    if (back_to < count_) retreat(j, back_to);
    return true;
  }

  void undo_to(Index position) {
    while (count_ > position) {
      const Index j = list_[--count_];
      free_.give_back(j, std::exchange(starts_[j], not_placed));
    }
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
      move(position, draw(count_, position - 1));
    } else {
      undo_to(back_to);
    }
  }

  /// Forgets the structure's delays, which would otherwise grow without end, and mixes its order.
  void restart(Index late, Index back_to) {
    const Index position = position_[late];
    for (const Index j : problem_.cycle_structure(late)) {
      if (starts_[j] != not_placed) back_to = std::min(back_to, position_[j]);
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
  std::vector<Period> starts_, releases_;
  /// Each activity's place in the list, and how often it came too late for a lag.
  std::vector<Index> position_, misses_;
};

}  // namespace

std::optional<Starts> construct_by_units(const Problem& problem, const LagNetwork& network,
                                         std::uint64_t seed, const Deadline& deadline) {
  return UnitConstruction(problem, network, seed).run(deadline);
}

}  // namespace tauplus::solver
