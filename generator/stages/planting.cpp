// One draw: profiles, modes, minimum lags and release dates, a witness, then maximum lags and
// deadlines that the witness meets, and last the guarantee's proof.
#include "generator/stages/planting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generator/guarantees/core.hpp"
#include "generator/guarantees/hidden_optimum.hpp"
#include "generator/guarantees/optimum.hpp"
#include "generator/guarantees/packing.hpp"
#include "generator/stages/lags.hpp"
#include "generator/stages/mode_choice.hpp"
#include "generator/stages/seeds.hpp"
#include "generator/stages/windows.hpp"
#include "generator/stages/witness.hpp"
#include "model/lag_network.hpp"

namespace tauplus::generator {
namespace {

/// By this draw a hidden optimum no longer overloads the capacities, and so cannot fail by it.
constexpr double daring_draws = 6;
/// A load that falls short by more than this gets a warning.
constexpr double load_tolerance = 0.05;
/// A load this far short already makes the optimum much easier to find.
constexpr double close_load = 0.004;
/// How far rs or rc should move at most.
constexpr double close_scarcity = 0.03;

class Planting {
 public:
  Planting(const Base& base, const Recipe& recipe, std::uint64_t seed, const Attempt& attempt,
           Shortfall& shortfall)
      : base_(&base),
        recipe_(recipe),
        seed_(seed),
        attempt_(attempt),
        shortfall_(shortfall),
        draft_(draw_profiles(base, recipe, seed, attempt.profiles)),
        base_lags_(draft_.data.lags.size()) {}

  Derived unplanted() {
    for (const AfterLag& drawn : draw_afters(nullptr)) {
      raise_after(draft_.data.lags[drawn.lag], drawn.length);
    }
    add_releases(draft_, *base_, recipe_.windows, nullptr, draws(Stage::releases), warnings_);
    if (recipe_.windows.deadline_share > 0) {
      add_deadlines(draft_.data, *base_, recipe_.windows, any_schedule(), draws(Stage::deadlines));
    }
    add_withins(nullptr);
    return finish({});
  }

  std::optional<Derived> planted() {
    ++shortfall_.draws;
    if (!choose_modes()) return std::nullopt;
    const bool hidden = recipe_.guarantee == Guarantee::hidden_optimum;
    if (!(hidden ? plant_hidden_optimum() : plant_witness())) return std::nullopt;
    add_withins(&witness_);
    add_deadlines(draft_.data, *base_, recipe_.windows, witness_, draws(Stage::deadlines));
    if (attempt_.profiles.easing > 0) warn_of_easing();
    if (core_) return as_infeasible();
    if (recipe_.guarantee == Guarantee::optimum) return as_optimal();
    if (hidden) return finish({Status::optimal, witness_, makespan(base_->instance, witness_)});
    return finish({Status::feasible, std::move(witness_)});
  }

 private:
  Random draws(Stage stage) const { return stream(seed_, stage, attempt_.profiles.number); }

  std::vector<AfterLag> draw_afters(const Starts* witness) const {
    return draw_after_lags(*base_, recipe_.lags, witness, draws(Stage::after));
  }

  /// From here on the base is the draft as it stands.
  void rebase() {
    base_ = &own_base_.emplace(draft_);
    base_lags_ = draft_.data.lags.size();
  }

  bool choose_modes() {
    if (draft_.modes.empty()) return true;
    const bool in_haste = recipe_.guarantee == Guarantee::hidden_optimum ||
                          recipe_.guarantee == Guarantee::infeasible || shortfall_.too_long > 0 ||
                          (base_->has_deadlines && shortfall_.draws % 2 == 1);
    const ModeSearch result = draw_modes(draft_, in_haste, draws(Stage::witness_modes));
    if (result == ModeSearch::over_budget) ++shortfall_.over_budget;
    if (result == ModeSearch::lags_contradict) ++shortfall_.modes_contradict;
    if (result == ModeSearch::found) rebase();
    return result == ModeSearch::found;
  }

  PlacementStyle placement_style() const {
    PlacementStyle style;
    style.urgent_first = (recipe_.horizon || recipe_.keep_horizon) && shortfall_.too_long > 0;
    if (base_->has_cycles) style.search_effort = attempt_.search_effort;
    style.break_cycles = attempt_.break_cycles;
    return style;
  }

  /// For deadlines to be set by, where no witness is promised.
  Starts any_schedule() const {
    const Instance instance(draft_.fixed());
    if (auto starts = place_randomly(instance, {}, draws(Stage::witness))) return *starts;
    Starts earliest = LagNetwork(instance).longest_paths().earliest;
    earliest.resize(instance.size(), 0);
    return earliest;
  }

  std::optional<Starts> find_schedule() const {
    InstanceData data = draft_.fixed();
    PlacementStyle style = placement_style();
    if (recipe_.guarantee == Guarantee::optimum) {
      const auto misses = static_cast<double>(shortfall_.on_critical_path);
      squeeze_capacities(data, std::min(1.0, misses / 4));
      if (misses > 5) style.longest_delay = 1;
    }
    if (attempt_.serial) make_serial(data);
    const Instance instance(std::move(data));
    std::optional<Starts> starts = draw_schedule(instance, style, draws(Stage::witness));
    if (!attempt_.whole_search || (starts && makespan(instance, *starts) <= instance.horizon())) {
      return starts;
    }
    auto searched = search_project(instance, attempt_.search_effort, draws(Stage::witness));
    return searched ? searched : starts;
  }

  bool take_witness(std::optional<Starts> starts) {
    if (!starts) return false;
    const Time length = makespan(base_->instance, *starts);
    shortfall_.shortest = std::min(length, shortfall_.shortest.value_or(length));
    if (length > *draft_.data.horizon) {
      ++shortfall_.too_long;
      return false;
    }
    ++shortfall_.witnesses;
    witness_ = std::move(*starts);
    if (attempt_.break_cycles) loosen_lags(draft_, witness_, warnings_);
    return true;
  }

  /// Inside a cycle structure or before a deadline, a longer lag or a release date could leave no
  /// schedule, so these wait for the witness and stay within what it allows.
  bool plant_witness() {
    const std::vector<AfterLag> afters = draw_afters(nullptr);
    const bool waits = base_->has_deadlines;
    for (const AfterLag& drawn : afters) {
      if (!waits && !base_->in_cycle[drawn.lag])
        raise_after(draft_.data.lags[drawn.lag], drawn.length);
    }
    if (!waits) add_release_dates(nullptr);
    const bool has_core = recipe_.guarantee == Guarantee::infeasible;
    if (has_core && !attempt_.core_in_witness) {
      core_ = open_core(draft_, *base_, recipe_.core, draws(Stage::guarantee));
      if (!core_) return false;
    }
    if (!take_witness(find_schedule())) return false;
    if (has_core && !core_) {
      core_ = open_core_in(draft_, *base_, witness_, recipe_.core, draws(Stage::guarantee));
      if (!core_) return false;
    }
    fit_after_lags(draft_.data, afters, recipe_.lags, witness_, warnings_);
    if (waits) add_release_dates(&witness_);
    return true;
  }

  /// The witness comes first, since its path of lags changes the arcs that other lags go on.
  bool plant_hidden_optimum() {
    const Instance before(draft_.fixed());
    const double daring =
        std::max(0.0, 1 - static_cast<double>(attempt_.profiles.number) / daring_draws);
    if (attempt_.whole_search) {
      if (!take_witness(find_schedule())) return false;
      warnings_.emplace_back("hidden_optimum.load: the base is too tight to be packed any further");
    } else {
      std::optional<Packing> packing =
          pack_tightly(draft_, recipe_.load, daring, placement_style(), draws(Stage::witness));
      if (!packing || !take_witness(std::move(packing->starts))) return false;
      note_load(*packing);
    }
    chain_ =
        plant_critical_path(draft_, *base_, recipe_, witness_, draws(Stage::guarantee), warnings_);
    rebase();
    if (recipe_.scratch) {
      const double drift = warn_of_drift(before, base_->instance, *recipe_.scratch, warnings_);
      misfit_ = std::max(misfit_, drift / close_scarcity);
    }
    fit_after_lags(draft_.data, draw_afters(&witness_), recipe_.lags, witness_, warnings_);
    add_release_dates(&witness_);
    return true;
  }

  void note_load(const Packing& packing) {
    const double missing = packing.wanted_load - packing.load;
    misfit_ = missing / close_load;
    if (missing <= load_tolerance) return;
    warnings_.push_back(
        fmt::format("hidden_optimum.load: the witness uses {:.2f} of the capacities, not {:.2f}, "
                    "so the optimum "
                    "may be easy to find; scarcer resources or fewer arcs would help",
                    packing.load, packing.wanted_load));
  }

  void add_release_dates(const Starts* witness) {
    add_releases(draft_, *base_, recipe_.windows, witness, draws(Stage::releases), warnings_);
  }

  /// Added lags are sorted in, so that their order tells nothing of how they were drawn.
  void add_withins(const Starts* witness) {
    add_within_lags(draft_.data, *base_, recipe_.lags, witness, draws(Stage::within), warnings_);
    if (draft_.data.lags.size() > base_lags_) sort_lags(draft_.data.lags);
  }

  void warn_of_easing() {
    warnings_.push_back(
        fmt::format("capacity: the base's lags or deadlines got no schedule under the profiles "
                    "asked for, so the "
                    "lowest steps were lifted {0:.0f} % of the way to the base's capacity, or "
                    "drops made {0:.0f} % "
                    "rarer",
                    100 * attempt_.profiles.easing));
  }

  std::optional<Derived> as_optimal() {
    const Instance instance(draft_.fixed());
    const Time length = makespan(instance, witness_);
    if (critical_path(instance) >= length) {
      ++shortfall_.on_critical_path;
      return std::nullopt;
    }
    if (shortfall_.idle_at_end >= 4) request_last_period(draft_.data, witness_, length);
    if (!make_optimal(draft_, witness_, length)) {
      ++shortfall_.idle_at_end;
      return std::nullopt;
    }
    return finish({Status::optimal, witness_, length});
  }

  std::optional<Derived> as_infeasible() {
    if (!close_core(draft_.data, *core_)) return std::nullopt;
    const std::optional<Time> path = critical_path(Instance(draft_.fixed()));
    if (!path || *path > *draft_.data.horizon) return std::nullopt;
    return finish({Status::infeasible, std::nullopt, std::nullopt, explain_core(draft_, *core_)});
  }

  Derived finish(Solution known) {
    return {std::move(draft_), std::move(known), std::move(chain_), std::move(warnings_), misfit_};
  }

  /// The given base, or `own_base_` once the draft has other modes or arcs.
  const Base* base_;
  std::optional<Base> own_base_;
  const Recipe& recipe_;
  std::uint64_t seed_;
  const Attempt& attempt_;
  Shortfall& shortfall_;
  Draft draft_;
  std::size_t base_lags_;
  Starts witness_;
  std::optional<Core> core_;
  std::vector<std::size_t> chain_;
  Warnings warnings_;
  double misfit_ = 0;
};

}  // namespace

Derived unplanted(const Base& base, const Recipe& recipe, std::uint64_t seed) {
  const Attempt only;
  Shortfall unused;
  return Planting(base, recipe, seed, only, unused).unplanted();
}

std::optional<Derived> plant(const Base& base, const Recipe& recipe, std::uint64_t seed,
                             const Attempt& attempt, Shortfall& shortfall) {
  return Planting(base, recipe, seed, attempt, shortfall).planted();
}

}  // namespace tauplus::generator
