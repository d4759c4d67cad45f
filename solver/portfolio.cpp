#include "solver/portfolio.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>

#include "model/option.hpp"
#include "solver/branching/branching_engine.hpp"
#include "solver/branching/tuning.hpp"
#include "solver/exact/budget_choice.hpp"
#include "solver/exact/cycle_structures.hpp"
#include "solver/exact/sat_engine.hpp"
#include "solver/learning/learning_engine.hpp"
#include "solver/mode_tree/mode_tree_engine.hpp"
#include "solver/paper/tabu_search.hpp"
#include "solver/relaxation/relaxation_engine.hpp"
#include "solver/search/unit_construction.hpp"
#include "solver/search/worker_pool.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

using tuning::Slot;

constexpr std::uint64_t no_cap = UINT64_MAX;

/// A share of the time that is left, unless counts set the pace.
Deadline slice_of(const Context& context, double share, double reserved_seconds = 0) {
  return context.deadline.after(context.deadline.remaining() - reserved_seconds)
      .share(context.is_paced_by_time() ? share : 1);
}

bool has_general_lags(const Instance& instance) {
  return std::any_of(instance.lags().begin(), instance.lags().end(), [&](const Lag& lag) {
    return lag.within || instance.offset(lag) + lag.after < instance.activity(lag.from).duration;
  });
}

/// A time by which the warm start, if there is one, ends in any modes.
Time warm_end(const Context& context) {
  Time end = 0;
  for (std::size_t j = 0; context.options.warm_start && j < context.project.size(); ++j) {
    const Time start = std::min((*context.options.warm_start)[j], max_time);
    end = std::max(end, start + context.project.longest(j));
  }
  return end;
}

/// Both are false if there is no schedule.
bool find_root_bounds(Context& context) {
  auto bounds = root_bounds(context.project, context.network, std::nullopt,
                            slice_of(context, tuning::root_bounds_share));
  if (!bounds) return false;
  context.bounds = std::move(*bounds);
  context.incumbent.raise_bound(context.bounds.makespan);
  return true;
}

bool find_distances(Context& context) {
  context.distances =
      Distances::of_lags(context.network, slice_of(context, tuning::distances_share));
  return !context.distances ||
         context.distances->order_clashing_pairs(context.instance,
                                                 slice_of(context, tuning::ordered_pairs_share));
}

class Portfolio {
 public:
  explicit Portfolio(const Context& context)
      : context_(context),
        options_(context.options),
        incumbent_(context.incumbent),
        exact_(options_.algorithm == Algorithm::exact),
        paced_by_time_(context.is_paced_by_time()),
        has_general_lags_(has_general_lags(context.instance)),
        schedules_(
            options_.schedules.value_or(paced_by_time_ ? no_cap : tuning::default_schedules)),
        conflicts_(options_.conflicts.value_or(exact_ || !options_.schedules ? no_cap : 0)),
        problem_(context.project, context.network,
                 has_general_lags_ && context.distances ? &*context.distances : nullptr,
                 context.bounds, context.memory_limit(), warm_end(context)),
        pool_(problem_, incumbent_, options_.seed, thread_count(options_.threads)),
        sat_(context),
        learning_(context),
        relaxation_(context) {}

  void run() {
    if (options_.warm_start || (context_.has_choices() && !options_.warm_modes.empty())) {
      start_from(options_.warm_start.value_or(context_.bounds.earliest), options_.warm_modes);
    }
    construct();
    if (conflicts_ > 0) alternate();
    search({});
    relax();
  }

 private:
  Deadline slice(double share) const { return slice_of(context_, share, sat_.seconds_to_free()); }
  bool is_done() const { return incumbent_.is_settled() || slice(1).passed(); }
  bool is_small() const { return context_.instance.size() <= tuning::small_instance; }
  bool may_use(ExactMethod method) const {
    return options_.exact_method == ExactMethod::all || options_.exact_method == method;
  }
  /// On larger instances, `automatic` would spend its time on a formula that learning does without.
  bool uses(const Engine& engine) const {
    if (&engine == &learning_) return may_use(ExactMethod::learning);
    if (&engine != &sat_) return true;
    return may_use(ExactMethod::sat) && (exact_ || is_small() || !learning_.is_searching());
  }

  void alternate() {
    using namespace tuning;
    search(context_.instance.size() <= large_instance ? first_search : first_search_if_large);
    try_budgets(first_structures);
    try_structures(first_structures);
    prove(learning_, first_learning);
    prove(sat_, first_proof);
    relax();
    branch();
    if (sat_.has_formula() || exact_) search(second_search);
    const bool proof_is_likely = exact_ || is_small();
    if (proof_is_likely) prove(learning_, second_proof_if_likely);
    prove(sat_, proof_is_likely ? second_proof_if_likely : second_proof);
    if (!incumbent_.makespan()) search(search_for_any);
    try_budgets(second_structures);
    try_structures(second_structures);
    if (!learning_.is_searching()) prove(learning_, first_learning);
    search(last_search());
    if (!sat_.has_formula() && !learning_.is_searching()) prove(sat_, {});
    if (sat_.has_formula() || learning_.is_searching()) {
      prove_to_the_end();
      if (exact_ || paced_by_time_) schedules_ = 0;
    } else if (exact_ && uses(sat_) && !is_done() && conflicts_ > 0) {
      incumbent_.note(fmt::format(
          "the SAT encoding does not fit in {} MB ({}), so only the heuristic search ran",
          options_.memory_limit_mb, spell({"memory_limit"})));
    }
  }

  Slot last_search() const {
    using namespace tuning;
    if (exact_) return last_search_if_exact;
    if (!sat_.has_formula() && !learning_.is_searching()) return {};
    if (is_small()) return last_search_if_small;
    if (!learning_.is_searching()) return last_search_before_proof;
    if (!problem_.is_shiftable() || problem_.needs_delays()) return last_search_before_learning;
    const Period path = std::ranges::max(problem_.side(Direction::forward).tails);
    const bool is_crowded = static_cast<double>(*incumbent_.makespan()) > crowded_stretch * path;
    return is_crowded ? last_search_if_crowded : last_search_before_proof;
  }

  /// Learning and the SAT solver take turns that double, while any other threads go on searching.
  /// Counted runs leave those idle, since what they found would depend on their speed.
  void prove_to_the_end() {
    using namespace tuning;
    std::atomic<bool> has_ended = false;
    const bool searches = paced_by_time_ && thread_count(options_.threads) > 1;
    const Deadline until_ended(context_.deadline.remaining(),
                               [&] { return has_ended || context_.deadline.passed(); });
    parallel_for(searches ? 2 : 1, 2, [&](std::size_t task) {
      if (task == 1) return pool_.run_beside_another({until_ended});
      for (std::uint64_t turn = first_turn;; turn = std::min(2 * turn, longest_turn)) {
        const std::uint64_t learned = run_exact(learning_, {1, learning_per_turn * turn});
        const bool sat_is_alone = learned == 0 && incumbent_.makespan();
        if (learned + run_exact(sat_, {1, sat_is_alone ? no_cap : turn}) == 0) break;
      }
      has_ended = true;
    });
  }

  /// The relaxation of a project with modes requests too little for this to gain anything.
  void relax() {
    if (!context_.has_choices()) relaxation_.run({context_.deadline});
  }

  /// Where branch and bound applies, it takes turns with the other two until the end.
  void branch() {
    using namespace tuning;
    if (is_done() || !may_use(ExactMethod::branching)) return;
    const auto branching =
        context_.has_choices() ? make_mode_tree_engine(context_) : make_branching_engine(context_);
    if (!branching) return;
    for (std::uint64_t turn = first_turn; !is_done() && conflicts_ > 0;
         turn = std::min(2 * turn, longest_turn)) {
      search({second_search.share, schedules_per_turn * turn});
      prove(*branching, {branching_share, branching_per_turn * turn});
      prove(sat_, {second_proof_if_likely.share, turn});
    }
  }

  void search(Slot slot) {
    if (is_done() || schedules_ == 0) return;
    Allowance allowance{slice(slot.share), std::min(slot.steps, schedules_)};
    const double fastest =
        tuning::most_placements_per_second / static_cast<double>(context_.instance.size());
    if (paced_by_time_ &&
        static_cast<double>(slot.steps) > fastest * allowance.deadline.remaining()) {
      allowance.steps.reset();
    }
    const std::uint64_t spent = pool_.run(allowance);
    if (!paced_by_time_) schedules_ -= spent;
  }

  /// Runs an exact engine, unless the budget is spent. Returns the conflicts that it took.
  std::uint64_t run_exact(Engine& engine, Slot slot) {
    if (is_done() || conflicts_ == 0 || !uses(engine)) return 0;
    const std::uint64_t spent = engine.run({slice(slot.share), std::min(slot.steps, conflicts_)});
    spend(spent);
    return spent;
  }

  /// The same, and the search goes on from any schedule that it finds.
  void prove(Engine& engine, Slot slot) {
    const auto shortest = incumbent_.makespan();
    run_exact(engine, slot);
    if (!is_done() && incumbent_.makespan() != shortest) {
      start_from(*incumbent_.starts(), incumbent_.modes());
    }
  }

  void construct() {
    if (!problem_.needs_repair() || incumbent_.makespan() || is_done()) return;
    const double share = context_.instance.size() < tuning::large_instance
                             ? tuning::construction_share
                             : tuning::construction_share_if_large;
    const auto built = construct_by_units(problem_, context_.network, options_.seed, slice(share));
    if (built) start_from(built->starts, built->modes);
  }

  void start_from(const Starts& starts, const ModeChoice& modes) {
    const std::uint64_t passes = std::min<std::uint64_t>(2, schedules_);
    if (!paced_by_time_) schedules_ -= passes;
    pool_.start_from(starts, modes, {context_.deadline, passes});
  }

  void spend(std::uint64_t conflicts) { conflicts_ -= std::min(conflicts, conflicts_); }

  /// While there is no schedule, looks for modes within the budgets, or for a refutation.
  void try_budgets(Slot slot) {
    if (incumbent_.makespan() || is_done() || budgets_fit_) return;
    const auto verdict = choose_within_budgets(context_.project, encoding_limit(context_),
                                               std::min(slot.steps, conflicts_), slice(slot.share));
    spend(verdict.conflicts);
    incumbent_.count(0, verdict.conflicts);
    if (verdict.infeasible) incumbent_.prove_infeasible();
    if (verdict.modes) start_from(context_.bounds.earliest, *verdict.modes);
    budgets_fit_ = verdict.modes.has_value();
  }

  /// While there is no schedule, looks for one, or for a refutation, in each cycle structure.
  void try_structures(Slot slot) {
    if (incumbent_.makespan() || is_done() || !has_general_lags_ || structures_fit_) return;
    const auto verdict =
        schedule_structures(context_.instance, context_.network, encoding_limit(context_),
                            std::min(slot.steps, conflicts_), slice(slot.share));
    spend(verdict.conflicts);
    incumbent_.count(0, verdict.conflicts);
    if (verdict.infeasible) incumbent_.prove_infeasible();
    if (verdict.starts) start_from(*verdict.starts, {});
    structures_fit_ = verdict.starts.has_value();
  }

  const Context& context_;
  const SolveOptions& options_;
  Incumbent& incumbent_;
  bool exact_;
  bool paced_by_time_;
  /// Whether some lag lets an activity hold back one that comes before it.
  bool has_general_lags_;
  /// Whether each cycle structure is known to have a schedule on its own.
  bool structures_fit_ = false;
  /// Whether some modes are known to keep the budgets.
  bool budgets_fit_ = context_.project.budgets().empty();
  /// What is left of the two budgets.
  std::uint64_t schedules_, conflicts_;

  Problem problem_;
  WorkerPool pool_;
  SatEngine sat_;
  LearningEngine learning_;
  RelaxationEngine relaxation_;
};

}  // namespace

void run_portfolio(Context& context) {
  const Algorithm algorithm = context.options.algorithm;
  const bool paper = algorithm == Algorithm::spmt1 || algorithm == Algorithm::tabu;
  if (!find_root_bounds(context) || (!paper && !find_distances(context))) {
    context.incumbent.prove_infeasible();
  } else if (paper) {
    PaperEngine(context).run({context.deadline, context.options.schedules});
  } else {
    Portfolio(context).run();
  }
}

}  // namespace tauplus::solver
