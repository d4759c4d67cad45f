#include "generator/stages/lag_types.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/stages/lags.hpp"
#include "generator/stages/seeds.hpp"

namespace tauplus::generator {

Base with_lag_types(const Base& base, const LagRecipe& recipe, Random random, Warnings& warnings) {
  Draft draft = base.draft();
  InstanceData& data = draft.data;
  std::vector<std::size_t> arcs = base.arcs;
  std::erase_if(arcs, [&](std::size_t k) {
    return data.lags[k].type != LagType::finish_start || data.lags[k].within.has_value();
  });
  random.shuffle(arcs);
  constexpr std::array types{LagType::start_start, LagType::finish_finish, LagType::start_finish};
  std::size_t wanted = 0;
  double share = 0;
  for (std::size_t k = 0; k < types.size(); ++k) {
    share += recipe.type_shares[k];
    for (; wanted < share_of(share, base.arcs.size()); ++wanted) {
      if (wanted >= arcs.size()) continue;
      Lag& lag = data.lags[arcs[wanted]];
      // These are the shortest durations, so the lag asks for no more in any other modes either.
      const Time first = data.activities[lag.from].duration;
      const Time second = data.activities[lag.to].duration;
      const Time longest = first + lag.after;
      lag.type = types[k];
      const Time offset = lag.offset(first, second);
      const Time shortest = std::clamp<Time>(offset, 0, longest);
      lag.after = std::min(max_time, random.between(shortest, longest) - offset);
    }
  }
  if (wanted > arcs.size()) {
    warnings.push_back(fmt::format(
        "lags.types: only {} arcs, not {}, are finish-to-start lags with no maximum in the base",
        arcs.size(), wanted));
  }
  tie_loose_ends(data, base);
  sort_lags(data.lags);
  return Base(draft.general());
}

void tie_loose_ends(InstanceData& data, const Base& base) {
  const std::size_t count = data.activities.size();
  std::vector<bool> preceded(count, false);
  std::vector<bool> followed(count, false);
  for (const Lag& lag : data.lags) {
    preceded[lag.to] = true;
    if (lag.leaves_finish()) followed[lag.from] = true;
  }
  std::vector<std::size_t> dummies;
  for (std::size_t j = 0; j < count; ++j) {
    if (!base.is_real[j]) dummies.push_back(j);
  }
  for (const std::size_t dummy : dummies) {
    const auto reaches = [&](const Lag& lag) { return lag.to == dummy; };
    const auto leaves = [&](const Lag& lag) { return lag.from == dummy; };
    const std::vector<Lag>& lags = base.instance.lags();
    const bool is_source = std::none_of(lags.begin(), lags.end(), reaches);
    const bool is_sink = std::none_of(lags.begin(), lags.end(), leaves);
    for (std::size_t j = 0; j < count && is_source != is_sink; ++j) {
      if (!base.is_real[j] || (is_source ? preceded[j] : followed[j])) continue;
      data.lags.push_back(is_source ? Lag{dummy, j} : Lag{j, dummy});
    }
  }
}

}  // namespace tauplus::generator
