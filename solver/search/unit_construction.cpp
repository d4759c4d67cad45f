#include "solver/search/unit_construction.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/support/random.hpp"
#include "solver/search/unit_placer.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

class UnitConstruction {
 public:
  UnitConstruction(const Problem& problem, const LagNetwork& network, std::uint64_t seed,
                   const Deadline& deadline)
      : problem_(problem),
        network_(network),
        deadline_(deadline),
        random_(seed),
        forward_(problem, Direction::forward, random_, deadline),
        turns_(problem.latest_starts()) {
    for (const std::size_t j : network.order()) {
      units_.resize(network.component(j) + 1);
      units_.back().push_back(static_cast<Index>(j));
    }
  }

  std::optional<Construction> run() {
    Assignment modes = problem_.modes().initial();
    problem_.modes().draw(modes, random_);
    std::optional<Construction> best;
    std::optional<UnitPlacer> backward;
    Time least = INT64_MAX;
    for (int failures = 0; place_all(forward_, Direction::forward, modes); ++failures) {
      modes = forward_.modes();
      const Time late = total_lateness();
      if (late < least) {
        least = late;
        failures = 0;
        best = {Starts(forward_.starts().begin(), forward_.starts().end()),
                problem_.modes().to_choice(modes)};
      }
      if (least == 0 || failures > problem_.size() / tuning::activities_per_futile_round ||
          deadline_.passed())
        break;
      if (!backward) {
        backward.emplace(problem_, Direction::backward, random_, deadline_);
      }
      take_turns_from(forward_);
      if (!place_all(*backward, Direction::backward, modes)) break;
      take_turns_from(*backward);
    }
    return best;
  }

 private:
  /// The unit with the earliest turn goes first, and those that lead into it before it.
  bool place_all(UnitPlacer& placer, Direction direction, const Assignment& modes) {
    const bool forward = direction == Direction::forward;
    std::vector<std::size_t> order(units_.size());
    std::iota(order.begin(), order.end(), 0);
    if (!forward) std::ranges::reverse(order);
    std::vector<Period> turns(units_.size(), INT32_MAX);
    for (std::size_t left = order.size(); left > 0; --left) {
      Period& turn = turns[order[left - 1]];
      for (const Index j : units_[order[left - 1]]) {
        turn = std::min(turn, turns_[j]);
        for (const auto& arc : forward ? network_.arcs_from(j) : network_.arcs_to(j)) {
          turn = std::min(turn, turns[network_.component(forward ? arc.to : arc.from)]);
        }
      }
    }
    std::ranges::stable_sort(order, {}, [&](std::size_t unit) { return turns[unit]; });
    const std::int64_t size = problem_.size();
    placer.begin(
        modes, tuning::construction_steps_per_pair * size * std::min(size, tuning::most_partners));
    return std::ranges::all_of(order, [&](std::size_t unit) { return placer.place(units_[unit]); });
  }

  /// In the other direction, the last to finish goes first.
  void take_turns_from(const UnitPlacer& placer) {
    const Period* durations = problem_.durations(placer.modes());
    for (Index j = 0; j < problem_.size(); ++j) turns_[j] = -placer.starts()[j] - durations[j];
  }

  Time total_lateness() const {
    Time total = 0;
    for (Index j = 0; j < problem_.size(); ++j) {
      total += std::max(0, forward_.starts()[j] - problem_.latest_starts()[j]);
    }
    return total;
  }

  const Problem& problem_;
  const LagNetwork& network_;
  const Deadline& deadline_;
  Random random_;
  UnitPlacer forward_;
  /// The members of each of the network's components.
  std::vector<std::vector<Index>> units_;
  /// For each activity, a time that decides the order of the next pass.
  std::vector<Period> turns_;
};

}  // namespace

std::optional<Construction> construct_by_units(const Problem& problem, const LagNetwork& network,
                                               std::uint64_t seed, const Deadline& deadline) {
  return UnitConstruction(problem, network, seed, deadline).run();
}

}  // namespace tauplus::solver
