#include "solver/repair/reinsertion.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "solver/repair/partial_schedule.hpp"
#include "solver/repair/tuning.hpp"

namespace tauplus::solver {
namespace {

class Reinsertion {
 public:
  explicit Reinsertion(const Target& target) : target_(target), schedule_(target.instance) {}

  bool build(Random& random, const Deadline& deadline) {
    const std::vector<std::size_t>& order = target_.network.order();
    rank_.resize(order.size());
    for (std::size_t k = 0; k < order.size(); ++k) rank_[order[k]] = k;
    for (const std::size_t j : by_broken_lags(random)) {
      const auto [first, last] = room(j);
      const Time start = wish(j);
      if (target_.stated[j] &&
          schedule_.nearest_fit(j, start, std::max(first, start), std::min(last, start))) {
        schedule_.place(j, start);
      } else {
        waiting_.insert(rank_[j]);
      }
    }
    const bool later = random.chance(tuning::push_later_chance);
    for (std::size_t steps = 0; !waiting_.empty(); ++steps) {
      if (steps > tuning::insertions_each * order.size() || deadline.passed()) return false;
      const std::size_t rank = later ? *waiting_.begin() : *waiting_.rbegin();
      waiting_.erase(rank);
      if (!insert(order[rank], later)) return false;
    }
    return true;
  }

  void take(const Starts& starts) {
    for (std::size_t j = 0; j < starts.size(); ++j) schedule_.place(j, starts[j]);
  }

  Starts pulled_back(const Deadline& deadline) {
    Starts starts(target_.instance.size());
    for (bool changed = true; changed;) {
      changed = false;
      for (const std::size_t j : target_.network.order()) {
        const Time before = starts[j] = schedule_.start(j).value();
        if (before == wish(j) || deadline.passed()) continue;
        schedule_.remove(j);
        const auto [first, last] = room(j);
        starts[j] = schedule_.nearest_fit(j, wish(j), first, last).value();
        schedule_.place(j, starts[j]);
        changed = changed || starts[j] != before;
      }
    }
    return starts;
  }

 private:
  Time wish(std::size_t j) const { return target_.stated[j].value_or(target_.windows.earliest[j]); }

  /// The starts that the lags to placed activities leave.
  std::pair<Time, Time> room(std::size_t j) const {
    Time first = target_.windows.earliest[j];
    Time last = target_.windows.latest[j];
    for (const LagNetwork::Arc& arc : target_.network.arcs_to(j)) {
      if (const auto start = schedule_.start(arc.from))
        first = std::max(first, *start + arc.length);
    }
    for (const LagNetwork::Arc& arc : target_.network.arcs_from(j)) {
      if (const auto start = schedule_.start(arc.to)) last = std::min(last, *start - arc.length);
    }
    return {first, last};
  }

  /// Those that break most lags come last, as they are the likeliest to be out of place.
  std::vector<std::size_t> by_broken_lags(Random& random) const {
    std::vector<std::size_t> order = target_.network.order();
    std::vector<std::size_t> broken(order.size());
    for (const std::size_t j : order) {
      for (const LagNetwork::Arc& arc : target_.network.arcs_from(j)) {
        if (!target_.stated[j] || !target_.stated[arc.to] || wish(arc.to) >= wish(j) + arc.length)
          continue;
        ++broken[j];
        ++broken[arc.to];
      }
    }
    random.shuffle(order);
    std::ranges::stable_sort(order, {}, [&](std::size_t j) { return broken[j]; });
    return order;
  }

  bool insert(std::size_t j, bool later) {
    const auto [first, last] = room(j);
    std::optional<Time> start = schedule_.nearest_fit(j, wish(j), first, last);
    if (!start) {
      start = later ? schedule_.nearest_fit(j, first, first, target_.windows.latest[j])
                    : schedule_.nearest_fit(j, last, target_.windows.earliest[j], last);
    }
    if (!start) return false;
    const auto push_out = [&](std::size_t other) {
      schedule_.remove(other);
      waiting_.insert(rank_[other]);
    };
    for (const LagNetwork::Arc& arc : target_.network.arcs_from(j)) {
      if (schedule_.start(arc.to) && *schedule_.start(arc.to) < *start + arc.length)
        push_out(arc.to);
    }
    for (const LagNetwork::Arc& arc : target_.network.arcs_to(j)) {
      if (schedule_.start(arc.from) > *start - arc.length) push_out(arc.from);
    }
    schedule_.place(j, *start);
    return true;
  }

  const Target& target_;
  PartialSchedule schedule_;
  /// Each activity's position in the network's order, and those of the unplaced ones.
  std::vector<std::size_t> rank_;
  std::set<std::size_t> waiting_;
};

}  // namespace

std::optional<Starts> reinsert(const Target& target, Random& random, const Deadline& deadline) {
  Reinsertion reinsertion(target);
  if (!reinsertion.build(random, deadline)) return std::nullopt;
  return reinsertion.pulled_back(deadline);
}

Starts pull_back(const Target& target, const Starts& starts, const Deadline& deadline) {
  Reinsertion reinsertion(target);
  reinsertion.take(starts);
  return reinsertion.pulled_back(deadline);
}

}  // namespace tauplus::solver
