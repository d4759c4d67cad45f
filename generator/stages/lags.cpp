#include "generator/stages/lags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "generator/stages/seeds.hpp"
#include "model/lag_network.hpp"

namespace tauplus::generator {
namespace {

/// A pair of activities that may get a maximum lag.
struct WithinCandidate {
  std::size_t from = 0;
  std::size_t to = 0;
  /// Their lag, if they have one.
  std::optional<std::size_t> lag;
  /// The gap that the minimum lags between them force, and the gap that must stay allowed.
  Time least = 0;
  Time gap = 0;
};

/// How the maximum lags of one kind differ from the recipe.
struct WithinTally {
  std::size_t wanted = 0;
  /// Those for which there was no pair, and those whose gap in the witness passes the slack.
  std::size_t without_pair = 0;
  std::size_t too_far = 0;
};

void warn_of(const WithinTally& tally, std::string_view share_key, const LagRecipe& recipe,
             Warnings& warnings) {
  if (tally.without_pair > 0) {
    warnings.push_back(
        fmt::format("{}: only {} of {} lags found a pair of activities that has none", share_key,
                    tally.wanted - tally.without_pair, tally.wanted));
  }
  if (tally.too_far == 0) return;
  const bool skipped = recipe.otherwise == LagRecipe::Otherwise::skip;
  const bool shifted = recipe.otherwise == LagRecipe::Otherwise::shift;
  warnings.push_back(
      fmt::format("{}: {} of {} {}within lags were {} to fit the witness; see "
                  "lags.within.otherwise",
                  skipped   ? share_key
                  : shifted ? "lags.after"
                            : "lags.within.slack",
                  tally.too_far, tally.wanted, share_key.ends_with("indirect") ? "indirect " : "",
                  skipped   ? "left out"
                  : shifted ? "given a longer after"
                            : "widened"));
}

Lag& lag_of(InstanceData& data, const WithinCandidate& pair) {
  if (pair.lag) return data.lags[*pair.lag];
  return data.lags.emplace_back(Lag{pair.from, pair.to});
}

/// Gives `wanted` of the pairs a maximum of least + slack. That tells nothing of the witness but
/// that it meets the lag, so pairs that it leaves further apart come last, and closest first.
WithinTally limit_pairs(InstanceData& data, std::vector<WithinCandidate> pairs, std::size_t wanted,
                        const LagRecipe& recipe, Random& random) {
  const auto draw_slack = [&] { return random.between(recipe.slack.min, recipe.slack.max); };
  WithinTally tally{wanted, wanted - std::min(wanted, pairs.size())};
  random.shuffle(pairs);
  Time slack = draw_slack();
  for (int pass = 0; pass < 3; ++pass, slack = draw_slack()) {
    std::vector<WithinCandidate> passed_over;
    for (const WithinCandidate& pair : pairs) {
      if (wanted == 0) return tally;
      if (pair.gap > pair.least + slack) {
        passed_over.push_back(pair);
        continue;
      }
      lag_of(data, pair).within = std::min(max_time, pair.least + slack);
      --wanted;
      slack = draw_slack();
    }
    pairs = std::move(passed_over);
  }
  std::stable_sort(pairs.begin(), pairs.end(),
                   [](const auto& a, const auto& b) { return a.gap - a.least < b.gap - b.least; });
  pairs.resize(std::min(wanted, pairs.size()));
  for (const WithinCandidate& pair : pairs) {
    if (pair.gap <= pair.least + recipe.slack.max) {
      const Time least_slack = std::max(recipe.slack.min, pair.gap - pair.least);
      const Time within = pair.least + random.between(least_slack, recipe.slack.max);
      lag_of(data, pair).within = std::min(max_time, within);
      continue;
    }
    ++tally.too_far;
    if (recipe.otherwise != LagRecipe::Otherwise::skip) {
      Lag& lag = lag_of(data, pair);
      slack = draw_slack();
      if (recipe.otherwise == LagRecipe::Otherwise::shift) {
        lag.after = pair.gap - random.between(0, slack);
      }
      const Time from = recipe.otherwise == LagRecipe::Otherwise::shift ? lag.after : pair.gap;
      lag.within = std::min(max_time, from + slack);
    }
  }
  return tally;
}

/// Pairs with no lag between them, found by walking two to four arcs from a random one.
std::vector<WithinCandidate> indirect_pairs(const InstanceData& data, const Base& base,
                                            std::size_t walks, Random& random) {
  std::vector<std::vector<std::size_t>> leaving(data.activities.size());
  for (const std::size_t k : base.arcs) leaving[data.lags[k].from].push_back(k);
  std::set<std::pair<std::size_t, std::size_t>> taken;
  for (const Lag& lag : data.lags) taken.emplace(lag.from, lag.to);
  const auto distance = [&](const Lag& lag) {
    return lag.after +
           lag.offset(data.activities[lag.from].duration, data.activities[lag.to].duration);
  };
  std::vector<WithinCandidate> pairs;
  for (; walks > 0; --walks) {
    const Lag& first = data.lags[base.arcs[random.below(base.arcs.size())]];
    WithinCandidate pair{first.from, first.to, std::nullopt,
                         distance(first) - data.activities[first.from].duration};
    for (Time steps = random.between(1, 3); steps > 0 && !leaving[pair.to].empty(); --steps) {
      const Lag& next = data.lags[leaving[pair.to][random.below(leaving[pair.to].size())]];
      pair.least += distance(next);
      pair.to = next.to;
    }
    if (pair.least >= 0 && pair.from != pair.to && taken.emplace(pair.from, pair.to).second) {
      pairs.push_back(pair);
    }
  }
  return pairs;
}

WithinTally add_indirect_lags(InstanceData& data, const Base& base, const LagRecipe& recipe,
                              const Starts* witness, const Starts& earliest, Random& random) {
  const std::size_t wanted = share_of(recipe.indirect_share, base.arcs.size());
  std::vector<WithinCandidate> pairs = indirect_pairs(data, base, 8 * wanted, random);
  for (WithinCandidate& pair : pairs) {
    if (witness == nullptr && !earliest.empty()) {
      // Another path may be longer than the one that was walked.
      pair.least = std::max(pair.least, gap_of(data, earliest, {pair.from, pair.to}));
    }
    pair.gap = witness == nullptr ? pair.least : gap_of(data, *witness, {pair.from, pair.to});
  }
  return limit_pairs(data, std::move(pairs), wanted, recipe, random);
}

}  // namespace

std::vector<AfterLag> draw_after_lags(const Base& base, const LagRecipe& recipe,
                                      const Starts* witness, Random random) {
  const Range<Time> length = recipe.after_length;
  const auto room = [&](std::size_t k) {
    if (witness == nullptr) return length.max;
    return std::min(length.max, gap_of(base.instance.data(), *witness, base.instance.lags()[k]));
  };
  std::vector<std::size_t> arcs = base.arcs;
  random.shuffle(arcs);
  if (witness != nullptr) {
    std::stable_partition(arcs.begin(), arcs.end(), [&](auto k) { return room(k) >= length.min; });
  }
  arcs.resize(share_of(recipe.after_share, arcs.size()));
  std::vector<AfterLag> drawn;
  drawn.reserve(arcs.size());
  for (const std::size_t lag : arcs) {
    drawn.push_back({lag, random.between(length.min, std::max(length.min, room(lag)))});
  }
  return drawn;
}

void fit_after_lags(InstanceData& data, const std::vector<AfterLag>& drawn, const LagRecipe& recipe,
                    const Starts& witness, Warnings& warnings) {
  std::size_t left_out = 0;
  for (const AfterLag& after : drawn) {
    Lag& lag = data.lags[after.lag];
    const Time length = std::min(after.length, gap_of(data, witness, lag));
    if (length >= recipe.after_length.min) {
      raise_after(lag, length);
    } else {
      ++left_out;
    }
  }
  if (left_out == 0) return;
  warnings.push_back(
      fmt::format("lags.after.share: {} of {} after lags were left out to fit the witness",
                  left_out, drawn.size()));
}

void raise_after(Lag& lag, Time length) {
  lag.after = std::max(lag.after, length);
  if (lag.within) lag.within = std::max(*lag.within, lag.after);
}

Time gap_of(const InstanceData& data, const Starts& starts, const Lag& lag) {
  return starts[lag.to] - starts[lag.from] -
         lag.offset(data.activities[lag.from].duration, data.activities[lag.to].duration);
}

void loosen_lags(Draft& draft, const Starts& witness, Warnings& warnings) {
  std::size_t loosened = 0;
  for (std::vector<Lag>* lags : {&draft.data.lags, &draft.mode_lags}) {
    for (Lag& lag : *lags) {
      if (lags == &draft.mode_lags && !lag.holds_in(draft.choice[lag.from], draft.choice[lag.to])) {
        continue;
      }
      const Time gap = gap_of(draft.data, witness, lag);
      if (gap < lag.after || gap > lag.within.value_or(gap)) ++loosened;
      lag.after = std::min(lag.after, gap);
      if (lag.within) lag.within = std::max(*lag.within, gap);
    }
  }
  if (loosened == 0) return;
  warnings.push_back(fmt::format(
      "base.network: {} maximum lags were loosened, as their cycle structures got no schedule",
      loosened));
}

void add_within_lags(InstanceData& data, const Base& base, const LagRecipe& recipe,
                     const Starts* witness, Random random, Warnings& warnings) {
  const bool indirect = recipe.indirect_share > 0;
  Starts earliest;
  if (indirect && witness == nullptr)
    earliest = LagNetwork(Instance(data)).longest_paths().earliest;

  std::vector<WithinCandidate> pairs;
  pairs.reserve(base.arcs.size());
  for (const std::size_t k : base.arcs) {
    const Lag& lag = data.lags[k];
    if (lag.within) continue;
    const Time gap = witness == nullptr ? lag.after : gap_of(data, *witness, lag);
    pairs.push_back({lag.from, lag.to, k, lag.after, gap});
  }
  Random indirect_random(random.next());
  const std::size_t wanted = share_of(recipe.within_share, base.arcs.size());
  warn_of(limit_pairs(data, std::move(pairs), wanted, recipe, random), "lags.within.share", recipe,
          warnings);
  if (!indirect) return;
  warn_of(add_indirect_lags(data, base, recipe, witness, earliest, indirect_random),
          "lags.within.indirect", recipe, warnings);
}

void sort_lags(std::vector<Lag>& lags) {
  std::stable_sort(lags.begin(), lags.end(), [](const Lag& a, const Lag& b) {
    return std::tie(a.from, a.to) < std::tie(b.from, b.to);
  });
}

}  // namespace tauplus::generator
