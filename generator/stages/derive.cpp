// Which draws are made, and in what order. Released families depend on the ordinary draws, so a new
// way to succeed goes after them.
#include "generator/stages/derive.hpp"

#include <algorithm>
#include <utility>

#include "generator/stages/lag_types.hpp"
#include "generator/stages/scratch.hpp"
#include "generator/stages/seeds.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

/// Steps of the search in a cycle structure.
constexpr std::size_t brief_search = 1'000'000;
constexpr std::size_t short_search = 10'000'000;
constexpr std::size_t long_search = 100'000'000;
/// A base from scratch that gets no witness in this many draws is made again.
constexpr std::size_t draws_before_other_base = 3;
/// Other profiles rarely help modes into their budgets, and the search for them is slow to fail.
constexpr std::size_t most_draws_over_budget = 3;
constexpr std::size_t last_resort_draws = 10;
/// Tried in place of a network that does not suit a hidden optimum.
constexpr std::size_t other_networks = 7;

std::vector<Attempt> ordinary_attempts(const Base& base, const Recipe& recipe) {
  const bool small = base.instance.size() <= 1000;
  std::size_t draws = small ? 64 : 16;
  if (recipe.guarantee == Guarantee::infeasible && small) draws = 256;
  if (base.has_cycles) draws /= 4;
  std::vector<Attempt> attempts(draws);
  for (std::size_t k = 0; k < draws; ++k) {
    attempts[k].profiles = {k, std::min<std::size_t>(k / 3, 6)};
    // Other profiles may be easier, so all draws but two get a short search.
    attempts[k].search_effort = k == 7 || k == 15 ? long_search : short_search;
  }
  return attempts;
}

/// Draws that search otherwise, and then ask for less and less.
std::vector<Attempt> last_resorts(const Base& base, const Recipe& recipe, std::size_t first) {
  const bool is_tight = base.has_cycles || base.has_deadlines;
  const bool has_core = recipe.guarantee == Guarantee::infeasible;
  const bool eases = is_tight && can_ease(recipe.capacity);
  const bool has_end =
      base.has_deadlines || (base.has_cycles && (recipe.horizon || recipe.keep_horizon));
  std::vector<Attempt> attempts;
  for (std::size_t k = 0; k < last_resort_draws; ++k) {
    const std::size_t stage = k / 2;
    Attempt attempt{{first + k, 2, eases ? static_cast<double>(stage) / 4 : 0}, short_search};
    attempt.whole_search = has_end;
    attempt.core_in_witness = has_core;
    attempt.serial = has_core && !is_tight && k % 2 == 1;
    if (has_core || attempt.profiles.easing > 0 || (has_end && k < 2)) attempts.push_back(attempt);
  }
  return attempts;
}

class Derivation {
 public:
  Derivation(const Base& base, const Recipe& recipe, std::uint64_t seed, const StopRequested& stop)
      : given_(base), recipe_(recipe), seed_(seed), stop_(stop) {
    check_named_resources(recipe, base.instance);
    if (recipe.lags.type_shares != std::array<double, 3>{}) {
      retyped_ = with_lag_types(base, recipe.lags, stream(seed, Stage::lag_types), warnings_);
    }
  }

  /// With `replaceable`, none if the first draws find no witness.
  std::optional<Derived> run(bool replaceable) {
    if (recipe_.guarantee == Guarantee::none) return noted(unplanted(base(), recipe_, seed_));
    std::vector<Attempt> attempts = ordinary_attempts(base(), recipe_);
    if (recipe_.scratch && base().has_cycles) {
      for (Attempt& attempt : attempts) {
        attempt.search_effort = brief_search;
        attempt.break_cycles = !replaceable;
      }
    }
    for (const Attempt& attempt : last_resorts(base(), recipe_, attempts.size())) {
      attempts.push_back(attempt);
    }
    for (const Attempt& attempt : attempts) {
      if (!base().critical_path && !base().multi_mode) break;
      if (auto derived = plant(base(), recipe_, seed_, attempt, shortfall_)) {
        return noted(std::move(*derived));
      }
      if (stop_ && stop_()) throw Error("stopped before the guarantee was met");
      if (shortfall_.witnesses > 0) continue;
      if (shortfall_.over_budget >= (replaceable ? 1 : most_draws_over_budget)) break;
      if (replaceable && shortfall_.draws >= draws_before_other_base) break;
    }
    if (replaceable && shortfall_.witnesses == 0) return std::nullopt;
    report_shortfall(shortfall_, base(), recipe_,
                     draw_profiles(base(), recipe_, seed_, {0, recipe_.horizon ? 0U : 2U}));
  }

 private:
  const Base& base() const { return retyped_ ? *retyped_ : given_; }

  Derived noted(Derived derived) const {
    derived.warnings.insert(derived.warnings.begin(), warnings_.begin(), warnings_.end());
    return derived;
  }

  const Base& given_;
  std::optional<Base> retyped_;
  const Recipe& recipe_;
  std::uint64_t seed_;
  const StopRequested& stop_;
  Shortfall shortfall_;
  Warnings warnings_;
};

Derived derive_on(const Network& network, const Recipe& recipe, std::uint64_t seed,
                  const StopRequested& stop) {
  // The larger a base, the more of its structures may fail, and the less another one helps.
  const std::size_t other_bases = std::clamp<std::size_t>(1500 / network.size(), 2, 30);
  for (std::size_t k = 0;; ++k) {
    const std::uint64_t own = k == 0 ? seed : stream(seed, Stage::other_base, k).next();
    Warnings of_base;
    const Base base(scratch_base(network, *recipe.scratch, own, &of_base));
    const bool replaceable = k < other_bases && (base.has_cycles || base.multi_mode);
    if (auto derived = Derivation(base, recipe, own, stop).run(replaceable)) {
      derived->warnings.insert(derived->warnings.begin(), of_base.begin(), of_base.end());
      return std::move(*derived);
    }
  }
}

}  // namespace

Derived derive(const Base& base, const Recipe& recipe, std::uint64_t seed,
               const StopRequested& stop) {
  return Derivation(base, recipe, seed, stop).run(false).value();
}

Derived derive_from_scratch(const Network& network, const Recipe& recipe, std::uint64_t seed,
                            const StopRequested& stop) {
  Derived best = derive_on(network, recipe, seed, stop);
  const NetworkRecipe& asked = recipe.scratch->network;
  const std::size_t others = network.size() <= 1000 ? other_networks : 0;
  for (std::size_t k = 0; k < others && best.misfit > 1; ++k) {
    Random random = stream(seed, Stage::other_network, k);
    try {
      const Network other = draw_network(asked, random);
      Derived next = derive_on(other, recipe, random.next(), stop);
      if (next.misfit < best.misfit) best = std::move(next);
    } catch (const Error&) {
      if (stop && stop()) throw;  // else the best so far stands
    }
  }
  return best;
}

}  // namespace tauplus::generator
