#include "generator/stages/lags.hpp"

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

Lag& lag_of(InstanceData& data, const WithinCandidate& pair) {
  if (pair.lag) return data.lags[*pair.lag];
  return data.lags.emplace_back(Lag{pair.from, pair.to});
}

/// Gives `wanted` of the pairs a maximum of least + slack. That tells nothing of the witness but
/// that it meets the lag, so pairs that it leaves further apart come last, and closest first.
void limit_pairs(InstanceData& data, std::vector<WithinCandidate> pairs, std::size_t wanted,
                 const LagRecipe& recipe, Random& random) {
  const auto draw_slack = [&] { return random.between(recipe.slack.min, recipe.slack.max); };
  random.shuffle(pairs);
  Time slack = draw_slack();
  for (int pass = 0; pass < 3; ++pass, slack = draw_slack()) {
    std::vector<WithinCandidate> passed_over;
    for (const WithinCandidate& pair : pairs) {
      if (wanted == 0) return;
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
    } else if (recipe.otherwise != LagRecipe::Otherwise::skip) {
      Lag& lag = lag_of(data, pair);
      slack = draw_slack();
      if (recipe.otherwise == LagRecipe::Otherwise::shift) {
        lag.after = pair.gap - random.between(0, slack);
      }
      const Time from = recipe.otherwise == LagRecipe::Otherwise::shift ? lag.after : pair.gap;
      lag.within = std::min(max_time, from + slack);
    }
  }
}

/// Pairs with no lag between them, found by walking two to four arcs from a random one.
std::vector<WithinCandidate> indirect_pairs(const InstanceData& data, const Base& base,
                                            std::size_t walks, Random& random) {
  std::vector<std::vector<std::size_t>> leaving(data.activities.size());
  for (const std::size_t k : base.arcs) leaving[data.lags[k].from].push_back(k);
  std::set<std::pair<std::size_t, std::size_t>> taken;
  for (const Lag& lag : data.lags) taken.emplace(lag.from, lag.to);
  std::vector<WithinCandidate> pairs;
  for (; walks > 0; --walks) {
    const Lag& first = data.lags[base.arcs[random.below(base.arcs.size())]];
    WithinCandidate pair{first.from, first.to, std::nullopt, first.after};
    for (Time steps = random.between(1, 3); steps > 0 && !leaving[pair.to].empty(); --steps) {
      const Lag& next = data.lags[leaving[pair.to][random.below(leaving[pair.to].size())]];
      pair.least += data.activities[pair.to].duration + next.after;
      pair.to = next.to;
    }
    if (pair.least >= 0 && pair.from != pair.to && taken.emplace(pair.from, pair.to).second) {
      pairs.push_back(pair);
    }
  }
  return pairs;
}

void add_indirect_lags(InstanceData& data, const Base& base, const LagRecipe& recipe,
                       const Starts* witness, const Starts& earliest, Random& random) {
  const std::size_t wanted = share_of(recipe.indirect_share, base.arcs.size());
  std::vector<WithinCandidate> pairs = indirect_pairs(data, base, 8 * wanted, random);
  for (WithinCandidate& pair : pairs) {
    if (witness == nullptr && !earliest.empty()) {
      // Another path may be longer than the one that was walked.
      pair.least = std::max(pair.least, gap_of(data, earliest, pair.from, pair.to));
    }
    pair.gap = witness == nullptr ? pair.least : gap_of(data, *witness, pair.from, pair.to);
  }
  limit_pairs(data, std::move(pairs), wanted, recipe, random);
}

}  // namespace

std::vector<AfterLag> draw_after_lags(const Base& base, const LagRecipe& recipe, Random random) {
  std::vector<std::size_t> arcs = base.arcs;
  random.shuffle(arcs);
  arcs.resize(share_of(recipe.after_share, arcs.size()));
  std::vector<AfterLag> drawn;
  drawn.reserve(arcs.size());
  for (const std::size_t lag : arcs) {
    drawn.push_back({lag, random.between(recipe.after_length.min, recipe.after_length.max)});
  }
  return drawn;
}

void raise_after(Lag& lag, Time length) {
  lag.after = std::max(lag.after, length);
  if (lag.within) lag.within = std::max(*lag.within, lag.after);
}

Time gap_of(const InstanceData& data, const Starts& starts, std::size_t from, std::size_t to) {
  return starts[to] - starts[from] - data.activities[from].duration;
}

void add_within_lags(InstanceData& data, const Base& base, const LagRecipe& recipe,
                     const Starts* witness, Random random) {
  const bool indirect = recipe.indirect_share > 0;
  Starts earliest;
  if (indirect && witness == nullptr)
    earliest = LagNetwork(Instance(data)).longest_paths().earliest;

  std::vector<WithinCandidate> pairs;
  pairs.reserve(base.arcs.size());
  for (const std::size_t k : base.arcs) {
    const Lag& lag = data.lags[k];
    if (lag.within) continue;
    const Time gap = witness == nullptr ? lag.after : gap_of(data, *witness, lag.from, lag.to);
    pairs.push_back({lag.from, lag.to, k, lag.after, gap});
  }
  Random indirect_random(random.next());
  const std::size_t wanted = share_of(recipe.within_share, base.arcs.size());
  limit_pairs(data, std::move(pairs), wanted, recipe, random);
  if (indirect) add_indirect_lags(data, base, recipe, witness, earliest, indirect_random);
}

void sort_lags(std::vector<Lag>& lags) {
  std::stable_sort(lags.begin(), lags.end(), [](const Lag& a, const Lag& b) {
    return std::tie(a.from, a.to) < std::tie(b.from, b.to);
  });
}

}  // namespace tauplus::generator
