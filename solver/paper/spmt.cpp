#include "solver/paper/spmt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <string>
#include <tuple>
#include <utility>

#include "model/error.hpp"
#include "model/lag_network.hpp"
#include "model/option.hpp"
#include "solver/bounds/lone_fit.hpp"
#include "solver/bounds/time_frame.hpp"

namespace tauplus::solver {
namespace {

/// A tabu start can cost one more period per pass than the sufficient horizon allows for.
Time periods_for_passes(const Instance& instance, std::size_t passes) {
  const Time extra = static_cast<Time>(std::min<std::size_t>(passes, 100'000));
  const Time wanted = sufficient_horizon(instance) + extra;
  const Time limit = std::max(max_table_periods, critical_path(instance).value_or(0));
  const Time periods = std::min({wanted, instance.horizon().value_or(wanted), limit});
  if (periods > max_table_periods) {
    throw Error(fmt::format(
        "too large to solve with spmt1 or tabu: {} periods, and the limit is {}; use {}", periods,
        max_table_periods, spell({"algorithm", "auto"})));
  }
  return periods;
}

/// The only activity without any of these lags, if it is a dummy.
std::optional<std::size_t> lone_dummy(const Instance& instance,
                                      const std::vector<std::vector<const Lag*>>& lags) {
  const auto is_end = [](const auto& list) { return list.empty(); };
  if (std::count_if(lags.begin(), lags.end(), is_end) != 1) return std::nullopt;
  const std::size_t end = std::find_if(lags.begin(), lags.end(), is_end) - lags.begin();
  if (instance.activity(end).duration > 0) return std::nullopt;
  return end;
}

template <typename Key>
Sequence ascending_by(const std::vector<Key>& keys) {
  Sequence sequence(keys.size());
  std::iota(sequence.begin(), sequence.end(), 0);
  std::stable_sort(sequence.begin(), sequence.end(),
                   [&](std::size_t a, std::size_t b) { return keys[a] < keys[b]; });
  return sequence;
}

}  // namespace

void require_paper_model(const Instance& instance) {
  const std::string advice = "spmt1 and tabu do not apply; use " + spell({"algorithm", "auto"});
  for (const Lag& lag : instance.lags()) {
    if (lag.after >= 0) continue;
    throw Error(fmt::format("the lag from {} to {} has a negative after, so {}",
                            instance.activity(lag.from).id, instance.activity(lag.to).id, advice));
  }
  if (!topological_order(instance))
    throw Error(fmt::format("the lags form a cycle, so {}", advice));
}

Spmt::Spmt(const Instance& instance, const SolveOptions& options, const Deadline& deadline)
    : instance_(instance),
      options_(options),
      deadline_(deadline),
      requests_(instance, Direction::forward, periods_for_passes(instance, options.paper.passes),
                options.memory_limit_mb << 20U),
      free_(requests_),
      into_(instance.size()),
      out_of_(instance.size()),
      rank_(instance.size()),
      position_(instance.size()),
      waiting_(instance.size()),
      starts_(instance.size(), unplaced),
      tabu_starts_(instance.size()) {
  std::vector<Profile> capacities;
  for (const Resource& resource : instance.resources()) capacities.push_back(resource.capacity);
  free_.set_capacities(capacities);
  for (const Lag& lag : instance.lags()) {
    into_[lag.to].push_back(&lag);
    out_of_[lag.from].push_back(&lag);
  }
  source_ = lone_dummy(instance, into_);
  sink_ = lone_dummy(instance, out_of_);
}

Spmt::Outcome Spmt::construct() {
  std::vector<Work> total_request(instance_.size(), 0);
  for (std::size_t j = 0; j < instance_.size(); ++j) {
    for (const Request& request : instance_.activity(j).requests) {
      total_request[j] += request.amount.sum(duration(j));
    }
  }
  std::vector<Time> minus_within_lags(instance_.size(), 0);
  for (const Lag& lag : instance_.lags()) {
    if (!lag.within) continue;
    --minus_within_lags[lag.from];
    --minus_within_lags[lag.to];
  }
  return run(ascending_by(total_request), ascending_by(minus_within_lags));
}

Spmt::Outcome Spmt::evaluate(const Sequence& priority) {
  return run(priority, priority);
}

bool Spmt::exhausted() const {
  return passes_ >= options_.schedules.value_or(UINT64_MAX) || deadline_.passed();
}

Spmt::Outcome Spmt::run(const Sequence& first, const Sequence& later) {
  for (auto& starts : tabu_starts_) starts.clear();
  set_priority(first);
  std::size_t fewest = instance_.size();
  for (std::size_t done = 1, from = 0;; ++done) {
    fewest = std::min(fewest, pass(from));
    if (fewest == 0) break;
    const auto tabu = done < options_.paper.passes && !exhausted() ? choose_tabu() : std::nullopt;
    if (!tabu) {
      return {false, instance_.horizon().value_or(requests_.periods()) * static_cast<Time>(fewest)};
    }
    tabu_starts_[*tabu].push_back(starts_[*tabu]);
    // All that comes before the tabu activity would be placed where it is.
    from = position_[*tabu];
    if (done == 1 && &later != &first) {
      set_priority(later);
      from = 0;
    }
  }
  Period end = 0;
  for (std::size_t j = 0; j < starts_.size(); ++j) end = std::max(end, starts_[j] + duration(j));
  return {true, end};
}

// Skipping the descendants of an unplaced activity leaves the others in the same order, so one
// order serves all passes under a priority.
void Spmt::set_priority(const Sequence& priority) {
  heap_.clear();
  for (std::size_t rank = 0; rank < priority.size(); ++rank) {
    rank_[priority[rank]] = rank;
    waiting_[priority[rank]] = into_[priority[rank]].size();
    if (into_[priority[rank]].empty()) heap_.push_back(rank);
  }
  order_.clear();
  while (!heap_.empty()) {
    std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
    const std::size_t j = priority[heap_.back()];
    heap_.pop_back();
    position_[j] = order_.size();
    order_.push_back(j);
    for (const Lag* lag : out_of_[j]) {
      if (--waiting_[lag->to] > 0) continue;
      heap_.push_back(rank_[lag->to]);
      std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
    }
  }
}

/// Places the activities from this position on again, and returns how many stay unplaced.
std::size_t Spmt::pass(std::size_t from) {
  ++passes_;
  for (std::size_t k = from; k < order_.size(); ++k) {
    const Period start = std::exchange(starts_[order_[k]], unplaced);
    if (start != unplaced) free_.give_back(order_[k], start);
  }
  for (std::size_t k = from; k < order_.size(); ++k) {
    if (k % 256 == 255 && deadline_.passed()) break;
    if (is_ready(order_[k])) place(order_[k]);
  }
  return std::count(starts_.begin(), starts_.end(), unplaced);
}

bool Spmt::is_ready(std::size_t activity) const {
  return std::none_of(into_[activity].begin(), into_[activity].end(),
                      [&](const Lag* lag) { return starts_[lag->from] == unplaced; });
}

void Spmt::place(std::size_t activity) {
  Time first = instance_.activity(activity).release;
  Time last =
      std::min<Time>(requests_.periods(), last_finish(instance_, activity)) - duration(activity);
  for (const Lag* lag : into_[activity]) {
    const Time no_gap = starts_[lag->from] + instance_.offset(*lag);
    first = std::max(first, no_gap + lag->after);
    if (lag->within) last = std::min(last, no_gap + *lag->within);
  }
  const auto& tabu = tabu_starts_[activity];
  const auto is_tabu = [&](Time t) { return std::find(tabu.begin(), tabu.end(), t) != tabu.end(); };
  for (; first <= last; ++first) {
    if (is_tabu(first)) continue;
    first = free_.place(activity, static_cast<Period>(first), static_cast<Period>(last));
    if (first > last) return;
    if (!is_tabu(first)) {
      starts_[activity] = static_cast<Period>(first);
      return;
    }
    free_.give_back(activity, static_cast<Period>(first));
  }
}

std::optional<std::size_t> Spmt::choose_tabu() const {
  std::size_t blocked = instance_.size();
  for (std::size_t j = 0; j < instance_.size(); ++j) {
    if (starts_[j] != unplaced || !is_ready(j)) continue;
    if (blocked == instance_.size() || rank_[j] < rank_[blocked]) blocked = j;
  }
  // Predecessors with a within lag come first, by the end of that lag; then others, by start.
  const auto key = [&](const Lag* lag) {
    const Time end = lag->within ? instance_.offset(*lag) + *lag->within : 0;
    return std::tuple(!lag->within, starts_[lag->from] + end, rank_[lag->from]);
  };
  const Lag* chosen = nullptr;
  for (const Lag* lag : into_[blocked]) {
    if (!lag->within && lag->from == source_) continue;
    if (chosen == nullptr || key(lag) < key(chosen)) chosen = lag;
  }
  return chosen != nullptr ? chosen->from : choose_among_first();
}

/// Among the placed successors of the source, which are the activities without predecessors where
/// there is no source.
std::optional<std::size_t> Spmt::choose_among_first() const {
  std::optional<std::tuple<bool, std::size_t, std::size_t>> best;
  const auto consider = [&](std::size_t j, Time after) {
    const std::tuple candidate(after == 0, rank_[j], j);
    if (starts_[j] != unplaced && (!best || candidate < *best)) best = candidate;
  };
  if (source_) {
    for (const Lag* lag : out_of_[*source_]) consider(lag->to, lag->after);
  }
  for (std::size_t j = 0; !source_ && j < instance_.size(); ++j) {
    if (into_[j].empty()) consider(j, 0);
  }
  if (!best) return std::nullopt;
  return std::get<2>(*best);
}

Sequence Spmt::dispatch_sequence() {
  Sequence sequence = order_;
  const auto rest = std::stable_partition(sequence.begin(), sequence.end(),
                                          [&](std::size_t j) { return starts_[j] != unplaced; });
  std::sort(rest, sequence.end(),
            [&](std::size_t a, std::size_t b) { return rank_[a] < rank_[b]; });
  set_priority(sequence);
  return order_;
}

}  // namespace tauplus::solver
