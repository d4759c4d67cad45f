#include "generator/stages/start_lags.hpp"

#include <algorithm>
#include <optional>

#include "generator/networks/cycle_structures.hpp"
#include "generator/stages/seeds.hpp"

namespace tauplus::generator {
namespace {

Lag start_to_start(std::size_t from, std::size_t to, Time distance) {
  return {from + 1, to + 1, distance, std::nullopt, LagType::start_start};
}

/// ProGen/max cuts a fraction off towards 0, which shows in its sets: 0 is twice as likely as any
/// other length, and the lower end is missing if it is negative.
Time draw_minimum(Time duration, double deviation, Random& random) {
  const Time spread = rounded_down(deviation * static_cast<double>(duration));
  const Time length = random.between(duration - spread, duration + spread);
  return length < 0 ? length + 1 : length;
}

/// By ascending second activity, so that one pass either way finds the longest paths.
std::vector<Lag> draw_minimum_lags(const Network& network,
                                   const std::vector<Range<Time>>& durations, double deviation,
                                   Random& random) {
  std::vector<Lag> lags;
  for (std::size_t j = 0; j < network.size(); ++j) {
    for (const std::size_t i : network[j]) {
      lags.push_back(start_to_start(i, j, draw_minimum(durations[i].min, deviation, random)));
    }
  }
  return lags;
}

/// Ties an activity to the source, or the sink, unless the minimum lags already keep it from
/// starting before the one, or finishing after the other.
std::vector<Lag> dummy_lags(const std::vector<Lag>& minimum,
                            const std::vector<Range<Time>>& durations) {
  const std::size_t sink = durations.size() + 1;
  std::vector<Time> head(sink, -1);
  std::vector<Time> tail(sink, 0);
  for (const Lag& lag : minimum) {
    head[lag.to] = std::max(head[lag.to], std::max<Time>(head[lag.from], 0) + lag.after);
  }
  std::for_each(minimum.rbegin(), minimum.rend(), [&](const Lag& lag) {
    // With modes, only the shortest duration is sure to pass before the sink.
    const Time onward = std::max(tail[lag.to], durations[lag.to - 1].min);
    tail[lag.from] = std::max(tail[lag.from], lag.after + onward);
  });
  std::vector<Lag> lags;
  for (std::size_t j = 1; j < sink; ++j) {
    if (head[j] < 0) lags.push_back({0, j});
    if (tail[j] < durations[j - 1].max) lags.push_back({j, sink});
  }
  return lags;
}

/// A maximum lag lies between the distance that the minimum lags force and the time that its cycle
/// structure takes with one activity after another. The forced distance is taken from the
/// structure's earliest starts, so these meet all its maximum lags at once.
std::vector<Lag> draw_maximum_lags(const CyclicNetwork& network, const std::vector<Lag>& minimum,
                                   const std::vector<Range<Time>>& durations,
                                   const CycleRecipe& recipe, Random& random) {
  const std::size_t outside = network.structures.size();
  std::vector<std::size_t> structure_of(durations.size(), outside);
  for (std::size_t s = 0; s < outside; ++s) {
    for (const std::size_t j : network.structures[s]) structure_of[j] = s;
  }
  std::vector<std::optional<Time>> earliest(durations.size());
  std::vector<Time> longest_lag(durations.size(), 0);
  for (const Lag& lag : minimum) {
    const std::size_t i = lag.from - 1;
    const std::size_t j = lag.to - 1;
    if (structure_of[i] != structure_of[j]) continue;
    const Time start = earliest[i].value_or(0) + lag.after;
    earliest[j] = std::max(earliest[j].value_or(start), start);
    longest_lag[i] = std::max(longest_lag[i], lag.after);
  }
  std::vector<Time> in_series(outside + 1, 0);
  for (std::size_t j = 0; j < durations.size(); ++j) {
    in_series[structure_of[j]] += std::max(durations[j].max, longest_lag[j]);
  }

  const double looseness = 1 - recipe.tightness;
  std::vector<Lag> lags;
  for (const auto& [i, j] : network.maximum_lags) {
    const Time forced = earliest[j].value_or(0) - earliest[i].value_or(0);
    const auto room = static_cast<double>(std::max<Time>(0, in_series[structure_of[i]] - forced));
    const Time least = std::max<Time>(0, forced + rounded_down(room * looseness * looseness));
    const Time most = std::max(least, forced + rounded_down(room * looseness * (2 - looseness)));
    const Time slack = rounded_down(recipe.slack * static_cast<double>(most));
    lags.push_back(start_to_start(j, i, -std::min(max_time, random.between(least, most + slack))));
  }
  return lags;
}

}  // namespace

std::vector<Lag> draw_start_lags(const Network& network, const std::vector<Range<Time>>& durations,
                                 const StartLagRecipe& recipe, Random random, Warnings& warnings) {
  const CyclicNetwork cyclic = draw_cycle_structures(network, recipe, random);
  warnings.insert(warnings.end(), cyclic.warnings.begin(), cyclic.warnings.end());
  std::vector<Lag> lags =
      draw_minimum_lags(cyclic.minimum_lags, durations, recipe.deviation, random);
  const std::vector<Lag> maximum =
      draw_maximum_lags(cyclic, lags, durations, recipe.cycles, random);
  const std::vector<Lag> dummies = dummy_lags(lags, durations);
  lags.insert(lags.end(), maximum.begin(), maximum.end());
  lags.insert(lags.end(), dummies.begin(), dummies.end());
  return lags;
}

}  // namespace tauplus::generator
