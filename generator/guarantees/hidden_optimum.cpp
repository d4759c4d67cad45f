// The proof and the difficulty come from different places. A path of lags proves the optimum, and
// tells the starts of its own few activities only. The requests are moved (packing.hpp) until
// the witness packs them more tightly than a search will, yet leaves enough unused that no period's
// capacity tells which activities run in it.
#include "generator/guarantees/hidden_optimum.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generator/guarantees/chain.hpp"
#include "generator/guarantees/disguise.hpp"
#include "generator/stages/lags.hpp"
#include "model/indicators.hpp"

namespace tauplus::generator {
namespace {

/// An indicator with a target of its own gets a warning once it has moved this far.
constexpr double drift_tolerance = 0.05;

}  // namespace

std::vector<std::size_t> plant_critical_path(Draft& draft, const Base& base, const Recipe& recipe,
                                             Starts& witness, Random random, Warnings& warnings) {
  std::vector<std::size_t> chain = draw_chain(draft, witness, random);
  const std::size_t gaps = link_chain(draft, base, chain, witness);
  thin_network(draft.data, base, recipe.scratch ? &recipe.scratch->network : nullptr, chain,
               random);
  if (gaps > 0 && recipe.lags.after_share == 0) {
    warnings.push_back(
        fmt::format("lags.after: none was asked for, but the critical path needs {} to bridge the "
                    "witness's gaps",
                    gaps));
  }
  const std::vector<std::size_t> order = restore_numbering(draft, base, random);
  sort_lags(draft.data.lags);
  std::vector<std::size_t> position(order.size());
  const Starts before = witness;
  for (std::size_t k = 0; k < order.size(); ++k) {
    position[order[k]] = k;
    witness[k] = before[order[k]];
  }
  for (std::size_t& j : chain) j = position[j];
  return gaps == 0 ? chain : std::vector<std::size_t>{};
}

double warn_of_drift(const Instance& before, const Instance& after, const ScratchRecipe& recipe,
                     Warnings& warnings) {
  std::vector<std::pair<std::string, std::string>> keys;
  constexpr std::array<std::pair<const char*, const char*>, 3> single{
      {{"order_strength", "os"}, {"complexity", "nc"}, {"serial_parallel", "i2"}}};
  if (const auto k = static_cast<std::size_t>(recipe.network.target); k < single.size()) {
    keys.emplace_back(fmt::format("network.{}", single[k].first), single[k].second);
  }
  for (const IndicatorTarget& target : recipe.network.targets) {
    keys.emplace_back("network.targets." + target.key, target.key);
  }
  keys.emplace_back(recipe.constrainedness ? "resources.constrainedness" : "resources.strength",
                    recipe.constrainedness ? "rc" : "rs");
  const std::vector<Indicator> old_values = indicators(before);
  const std::vector<Indicator> new_values = indicators(after);
  double drift = 0;
  for (const auto& [setting, key] : keys) {
    const std::optional<double> was = indicator(old_values, key);
    const std::optional<double> is = indicator(new_values, key);
    const double tolerance =
        setting.starts_with("network.targets") ? recipe.network.tolerance : drift_tolerance;
    drift = was && is ? std::abs(*is - *was) : 0;
    if (!was || !is || drift <= tolerance) continue;
    warnings.push_back(fmt::format("base.{}: hiding the optimum moved {} from {:.3f} to {:.3f}",
                                   setting, key, *was, *is));
  }
  return drift;  // the resources come last
}

}  // namespace tauplus::generator
