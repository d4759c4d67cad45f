#include <algorithm>
#include <utility>

#include "generator/mutation/changes.hpp"

namespace tauplus::generator {
namespace {

/// Whether `to` cannot start before `from` has finished, in any modes.
bool is_precedence(const Lag& lag) {
  return lag.type == LagType::finish_start && lag.after >= 0 && lag.from_mode + lag.to_mode == 0;
}

/// `first`, and all that precedences put after it, or before it.
std::vector<bool> relatives(const std::vector<Lag>& lags, std::size_t size, std::size_t first,
                            bool forward) {
  std::vector<std::vector<std::size_t>> next(size);
  for (const Lag& lag : lags) {
    if (is_precedence(lag))
      next[forward ? lag.from : lag.to].push_back(forward ? lag.to : lag.from);
  }
  std::vector<bool> reached(size, false);
  reached[first] = true;
  for (std::vector<std::size_t> open{first}; !open.empty();) {
    const std::size_t activity = open.back();
    open.pop_back();
    for (const std::size_t other : next[activity]) {
      if (!reached[other]) open.push_back(other);
      reached[other] = true;
    }
  }
  return reached;
}

/// Adds the lag between two unrelated activities, and removes the plain arcs that it implies.
bool insert_lag(std::vector<Lag>& lags, const Lag& added, const MutationLimits& limits) {
  const std::size_t size = limits.is_real.size();
  const std::vector<bool> before = relatives(lags, size, added.from, false);
  const auto same_ends = [&](const Lag& lag) {
    return lag.from == added.from && lag.to == added.to;
  };
  if (before[added.to] || relatives(lags, size, added.from, true)[added.to] ||
      std::ranges::any_of(lags, same_ends)) {
    return false;
  }
  if (is_precedence(added)) {
    const std::vector<bool> after = relatives(lags, size, added.to, true);
    std::erase_if(lags, [&](const Lag& lag) {
      return is_plain_arc(lag) && before[lag.from] && after[lag.to];
    });
  }
  lags.push_back(added);
  return true;
}

void erase_lag(std::vector<Lag>& lags, std::size_t index, const MutationLimits& limits) {
  const Lag erased = lags[index];
  lags.erase(lags.begin() + static_cast<std::ptrdiff_t>(index));
  if (!is_precedence(erased) && limits.takes_plain_arcs) return;
  const auto lacks = [&](std::size_t Lag::*end) {
    return std::ranges::none_of(lags, [&](const Lag& lag) {
      return lag.*end == erased.*end &&
             (limits.takes_plain_arcs ? is_precedence(lag) : lag.after >= 0);
    });
  };
  if (limits.source && lacks(&Lag::to)) lags.push_back({*limits.source, erased.to});
  if (limits.sink && lacks(&Lag::from)) lags.push_back({erased.from, *limits.sink});
}

template <typename Wanted>
std::optional<std::size_t> any_inner_lag(const std::vector<Lag>& lags, const MutationLimits& limits,
                                         Random& random, const Wanted& wanted) {
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < lags.size(); ++k) {
    if (limits.is_inner(lags[k]) && wanted(lags[k])) found.push_back(k);
  }
  if (found.empty()) return std::nullopt;
  return found[random.below(found.size())];
}

void add_arc(std::vector<Lag>& lags, const MutationLimits& limits, Random& random) {
  Lag arc;
  arc.from = limits.real[random.below(limits.real.size())];
  arc.to = limits.real[random.below(limits.real.size())];
  if (limits.is_sorted && arc.from > arc.to) std::swap(arc.from, arc.to);
  if (limits.takes_plain_arcs) insert_lag(lags, arc, limits);
}

void move_arc(std::vector<Lag>& lags, const MutationLimits& limits, Random& random) {
  const auto index = any_inner_lag(lags, limits, random,
                                   [](const Lag& lag) { return lag.from_mode + lag.to_mode == 0; });
  if (!index) return;
  Lag moved = lags[*index];
  const bool ascends = moved.from < moved.to;
  std::size_t& end = random.chance(0.5) ? moved.from : moved.to;
  end = limits.real[random.below(limits.real.size())];
  if (limits.is_sorted && ascends != (moved.from < moved.to)) return;
  std::vector<Lag> changed = lags;
  erase_lag(changed, *index, limits);
  if (insert_lag(changed, moved, limits)) lags = std::move(changed);
}

}  // namespace

void change_arc(std::vector<Lag>& lags, const MutationLimits& limits, Random& random) {
  const std::size_t kind = random.below(3);
  if (kind == 0) {
    add_arc(lags, limits, random);
  } else if (kind == 1) {
    move_arc(lags, limits, random);
  } else if (const auto index = any_inner_lag(lags, limits, random, is_plain_arc)) {
    erase_lag(lags, *index, limits);
  }
  std::ranges::stable_sort(lags, {}, [](const Lag& lag) { return std::pair(lag.from, lag.to); });
}

void change_lag(std::vector<Lag>& lags, const MutationLimits& limits, Random& random) {
  const auto index = any_inner_lag(lags, limits, random,
                                   [](const Lag& lag) { return lag.after != 0 || lag.within; });
  if (!index) return;
  Lag& lag = lags[*index];
  if (random.chance(0.25)) {
    const auto other = any_inner_lag(lags, limits, random, [&](const Lag& each) {
      return each.type == lag.type && (each.after < 0) == (lag.after < 0);
    });
    std::swap(lag.after, lags[other.value_or(*index)].after);
    std::swap(lag.within, lags[other.value_or(*index)].within);
    return;
  }
  Time slack = lag.within.value_or(lag.after) - lag.after;
  if (lag.within && (lag.after == 0 || random.chance(0.5))) {
    slack = nearby_value(slack, limits.slack.min, limits.slack.max, random);
  } else {
    const Range<Time> range = lag.after > 0 ? limits.after : limits.negative_after;
    lag.after = nearby_value(lag.after, range.min, range.max, random);
  }
  if (lag.within) lag.within = std::min(lag.after + slack, max_time);
}

}  // namespace tauplus::generator
