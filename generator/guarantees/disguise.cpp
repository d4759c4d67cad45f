#include "generator/guarantees/disguise.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "generator/guarantees/chain.hpp"
#include "generator/stages/lag_types.hpp"
#include "model/precedence.hpp"

namespace tauplus::generator {
namespace {

/// The arc at which the measure falls below the base's is kept, and the search goes on after it,
/// this many times. Large networks need only one, as a single arc matters little there.
std::size_t thinning_rounds(std::size_t activities) {
  return activities <= 1000 ? 6 : 1;
}

bool asks_for(const NetworkRecipe& recipe, NetworkRecipe::Target single, std::string_view key) {
  return recipe.target == single || std::any_of(recipe.targets.begin(), recipe.targets.end(),
                                                [&](auto& target) { return target.key == key; });
}

/// The lags that may go, in random order; last come those that leave an activity at a loose end.
std::vector<std::size_t> removal_order(const InstanceData& data, const Base& base,
                                       const std::vector<std::size_t>& chain, Random& random) {
  std::vector<std::optional<std::size_t>> next(data.activities.size());
  for (std::size_t k = 1; k < chain.size(); ++k) next[chain[k - 1]] = chain[k];
  std::vector<std::size_t> leaving(next.size(), 0);
  std::vector<std::size_t> reaching(next.size(), 0);
  std::vector<std::size_t> arcs;
  for (std::size_t k = 0; k < data.lags.size(); ++k) {
    const Lag& lag = data.lags[k];
    if (!base.is_real[lag.from] || !base.is_real[lag.to]) continue;
    ++leaving[lag.from];
    ++reaching[lag.to];
    if (next[lag.from] != lag.to) arcs.push_back(k);
  }
  random.shuffle(arcs);
  std::vector<std::size_t> order;
  std::vector<std::size_t> needed;
  for (const std::size_t k : arcs) {
    const Lag& lag = data.lags[k];
    const bool spare = leaving[lag.from] > 1 && reaching[lag.to] > 1;
    (spare ? order : needed).push_back(k);
    leaving[lag.from] -= spare ? 1 : 0;
    reaching[lag.to] -= spare ? 1 : 0;
  }
  order.insert(order.end(), needed.begin(), needed.end());
  return order;
}

bool counts_up(const PrecedenceNetwork& network) {
  for (std::size_t j = 0; j < network.size(); ++j) {
    if (!network.successors(j).empty() && network.successors(j)[0] < j) return false;
  }
  return true;
}

}  // namespace

void thin_network(InstanceData& data, const Base& base, const NetworkRecipe* recipe,
                  const std::vector<std::size_t>& chain, Random& random) {
  drop_implied_arcs(data, chain);
  if (recipe == nullptr || base.has_cycles) return;
  const bool by_pairs = asks_for(*recipe, NetworkRecipe::Target::order_strength, "os");
  if (!by_pairs && !asks_for(*recipe, NetworkRecipe::Target::complexity, "nc")) return;
  const auto measure = [&](const Instance& instance) {
    const auto closure = PrecedenceNetwork(instance).closure();
    return !closure ? 0 : by_pairs ? closure->related_pairs : closure->essential_arcs;
  };
  const std::uint64_t wanted = measure(base.instance);
  std::vector<std::size_t> order = removal_order(data, base, chain, random);
  const auto without_first = [&](std::size_t count) {
    std::vector<bool> gone(data.lags.size(), false);
    for (std::size_t k = 0; k < count; ++k) gone[order[k]] = true;
    InstanceData thinned = data;
    thinned.lags.clear();
    for (std::size_t k = 0; k < gone.size(); ++k) {
      if (!gone[k]) thinned.lags.push_back(data.lags[k]);
    }
    tie_loose_ends(thinned, base);
    return thinned;
  };
  std::size_t removed = 0;
  for (std::size_t round = 0; round < thinning_rounds(data.activities.size()); ++round) {
    if (wanted == 0 || removed == order.size()) break;
    for (std::size_t too_many = order.size() + 1; removed + 1 + order.size() / 1024 < too_many;) {
      const std::size_t count = (removed + too_many) / 2;
      (measure(Instance(without_first(count))) >= wanted ? removed : too_many) = count;
    }
    if (removed < order.size()) order.erase(order.begin() + static_cast<std::ptrdiff_t>(removed));
  }
  data = without_first(removed);
  drop_implied_arcs(data, chain);
}

std::vector<std::size_t> restore_numbering(Draft& draft, const Base& base, Random& random) {
  std::vector<std::size_t> order(base.instance.size());
  std::iota(order.begin(), order.end(), 0);
  const std::optional<std::int64_t> first = integer_id(base.instance.activity(0).id);
  for (const std::size_t j : order) {
    const std::optional<std::int64_t> id = integer_id(base.instance.activity(j).id);
    if (!first || *first < 0 || *first > 1 || id != *first + static_cast<std::int64_t>(j)) {
      return order;
    }
  }
  const PrecedenceNetwork network{Instance(draft.fixed())};
  if (counts_up(network) || !network.is_acyclic() || !counts_up(PrecedenceNetwork(base.instance))) {
    return order;
  }
  std::vector<std::size_t> waiting(order.size(), 0);
  for (const std::size_t j : order) {
    for (const std::size_t next : network.successors(j)) ++waiting[next];
  }
  std::vector<std::size_t> ready;
  std::copy_if(order.begin(), order.end(), std::back_inserter(ready),
               [&](std::size_t j) { return waiting[j] == 0; });
  for (std::size_t position = 0; !ready.empty();) {
    std::swap(ready[random.below(ready.size())], ready.back());
    const std::size_t j = ready.back();
    ready.pop_back();
    for (const std::size_t next : network.successors(j)) {
      if (--waiting[next] == 0) ready.push_back(next);
    }
    if (!base.is_real[j]) continue;
    while (!base.is_real[position]) ++position;
    order[position++] = j;
  }
  draft.reorder(order);
  for (std::size_t j = 0; j < order.size(); ++j) {
    draft.data.activities[j].id = base.instance.activity(j).id;
  }
  return order;
}

}  // namespace tauplus::generator
