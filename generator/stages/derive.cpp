#include "generator/stages/derive.hpp"

#include <algorithm>
#include <utility>

#include "generator/stages/core.hpp"
#include "generator/stages/lags.hpp"
#include "generator/stages/optimum.hpp"
#include "generator/stages/placement.hpp"
#include "generator/stages/seeds.hpp"
#include "generator/stages/shortfall.hpp"
#include "generator/stages/variation.hpp"
#include "model/error.hpp"
#include "model/lag_network.hpp"

namespace tauplus::generator {
namespace {

/// An automatic horizon grows between draws, but not past this.
constexpr Time longest_grown_horizon = 2'000'000;

/// One draw of everything but the base.
struct Attempt {
  std::size_t number = 0;
  /// How many times the automatic horizon is doubled.
  std::size_t doublings = 0;
};

/// Other profiles may be easier, so all draws but two get a short search.
std::size_t search_effort(const Attempt& attempt) {
  return attempt.number == 7 || attempt.number == 15 ? 100'000'000 : 10'000'000;
}

class Derivation {
 public:
  Derivation(const Base& base, const Recipe& recipe, std::uint64_t seed)
      : base_(base), recipe_(recipe), seed_(seed) {}

  Derived unplanted() const {
    InstanceData data = draw_profiles({});
    for (const AfterLag& drawn :
         draw_after_lags(base_, recipe_.lags, stream(seed_, Stage::after))) {
      raise_after(data.lags[drawn.lag], drawn.length);
    }
    add_within_lags(data, base_, recipe_.lags, nullptr, stream(seed_, Stage::within));
    hide_lag_order(data);
    return {std::move(data)};
  }

  Derived planted(const StopRequested& stop) {
    const bool small = base_.instance.size() <= 1000;
    std::size_t draws = small ? 64 : 16;
    if (recipe_.guarantee == Guarantee::infeasible && small) draws = 256;
    if (base_.has_cycles) draws /= 4;
    for (std::size_t k = 0; k < draws && base_.critical_path; ++k) {
      if (auto derived = plant({k, std::min<std::size_t>(k / 3, 6)})) return std::move(*derived);
      if (stop && stop()) throw Error("stopped before the guarantee was met");
    }
    const Attempt last{0, recipe_.horizon ? 0U : 2U};
    report_shortfall(shortfall_, base_, recipe_, draw_profiles(last));
  }

 private:
  Time horizon(const Attempt& attempt) const {
    if (recipe_.horizon) return *recipe_.horizon;
    const LagRecipe& lags = recipe_.lags;
    const bool changes = recipe_.capacity.varies() || recipe_.requests.varies() ||
                         lags.after_share + lags.within_share + lags.indirect_share > 0 ||
                         recipe_.guarantee == Guarantee::optimum ||
                         recipe_.guarantee == Guarantee::infeasible;
    const std::optional<Time> own = base_.instance.horizon();
    if (own && !changes && attempt.doublings == 0) return *own;

    const auto afters = static_cast<Time>(
        std::min(share_of(lags.after_share, base_.arcs.size()), base_.instance.size()));
    const Time serial = std::min(max_time, base_.serial_length + afters * lags.after_length.max);
    Time room = std::max<Time>(1, 2 * serial);
    for (const Resource& resource : base_.instance.resources()) {
      room = std::max(room, resource.capacity.steps().back().from + serial);
    }
    const Time grown = std::min(room << attempt.doublings, longest_grown_horizon);
    return std::min(max_time, std::max(room, grown));
  }

  InstanceData draw_profiles(const Attempt& attempt) const {
    InstanceData data = base_.instance.data();
    data.horizon = horizon(attempt);
    vary_requests(data, recipe_.requests, stream(seed_, Stage::requests, attempt.number));
    vary_capacities(data, recipe_.capacity, base_.critical_path.value_or(*data.horizon),
                    stream(seed_, Stage::capacity, attempt.number));
    return data;
  }

  std::optional<Starts> find_witness(InstanceData data, const Attempt& attempt) {
    PlacementStyle style;
    style.urgent_first = recipe_.horizon && shortfall_.too_long > 0;
    if (base_.has_cycles) style.search_effort = search_effort(attempt);
    if (recipe_.guarantee == Guarantee::optimum) {
      const auto misses = static_cast<double>(shortfall_.on_critical_path);
      squeeze_capacities(data, std::min(1.0, misses / 4));
      if (misses > 5) style.longest_delay = 1;
    }
    const Instance instance(std::move(data));
    std::optional<Starts> starts =
        place_randomly(instance, style, stream(seed_, Stage::witness, attempt.number));
    if (!starts) return std::nullopt;
    const Time length = makespan(instance, *starts);
    shortfall_.shortest = std::min(length, shortfall_.shortest.value_or(length));
    if (length <= *instance.horizon()) return starts;
    ++shortfall_.too_long;
    return std::nullopt;
  }

  std::optional<Derived> plant(const Attempt& attempt) {
    const auto draws = [&](Stage stage) { return stream(seed_, stage, attempt.number); };
    ++shortfall_.draws;
    InstanceData data = draw_profiles(attempt);
    const std::vector<AfterLag> afters = draw_after_lags(base_, recipe_.lags, draws(Stage::after));
    for (const AfterLag& drawn : afters) {
      if (!base_.in_cycle[drawn.lag]) raise_after(data.lags[drawn.lag], drawn.length);
    }
    std::optional<Core> core;
    if (recipe_.guarantee == Guarantee::infeasible) {
      core = open_core(data, base_, recipe_.core, draws(Stage::guarantee));
      if (!core) return std::nullopt;
    }
    std::optional<Starts> witness = find_witness(data, attempt);
    if (!witness) return std::nullopt;
    ++shortfall_.witnesses;
    // Inside a cycle structure a longer lag could leave no schedule, so it stays within the gap.
    for (const AfterLag& drawn : afters) {
      Lag& lag = data.lags[drawn.lag];
      const Time length = std::min(drawn.length, gap_of(data, *witness, lag.from, lag.to));
      if (length >= recipe_.lags.after_length.min) raise_after(lag, length);
    }
    add_within_lags(data, base_, recipe_.lags, &*witness, draws(Stage::within));
    hide_lag_order(data);
    if (core) return as_infeasible(std::move(data), *core);
    if (recipe_.guarantee == Guarantee::optimum) return as_optimal(std::move(data), *witness);
    return Derived{std::move(data), {Status::feasible, std::move(witness)}};
  }

  std::optional<Derived> as_optimal(InstanceData data, const Starts& witness) {
    const Instance instance(data);
    const Time length = makespan(instance, witness);
    if (critical_path(instance) >= length) {
      ++shortfall_.on_critical_path;
      return std::nullopt;
    }
    if (shortfall_.idle_at_end >= 4) request_last_period(data, witness, length);
    if (!make_optimal(data, witness, length)) {
      ++shortfall_.idle_at_end;
      return std::nullopt;
    }
    return Derived{std::move(data), {Status::optimal, witness, length}};
  }

  static std::optional<Derived> as_infeasible(InstanceData data, const Core& core) {
    if (!close_core(data, core)) return std::nullopt;
    const std::optional<Time> path = critical_path(Instance(data));
    if (!path || *path > *data.horizon) return std::nullopt;
    Solution proof{Status::infeasible, std::nullopt, std::nullopt, explain_core(data, core)};
    return Derived{std::move(data), std::move(proof)};
  }

  void hide_lag_order(InstanceData& data) const {
    if (data.lags.size() > base_.instance.lags().size()) sort_lags(data.lags);
  }

  const Base& base_;
  const Recipe& recipe_;
  std::uint64_t seed_;
  Shortfall shortfall_;
};

}  // namespace

Derived derive(const Base& base, const Recipe& recipe, std::uint64_t seed,
               const StopRequested& stop) {
  Derivation derivation(base, recipe, seed);
  return recipe.guarantee == Guarantee::none ? derivation.unplanted() : derivation.planted(stop);
}

}  // namespace tauplus::generator
