#include "solver/portfolio.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "solver/bounds/root_bounds.hpp"
#include "solver/bounds/time_frame.hpp"
#include "solver/exact/cycle_structures.hpp"
#include "solver/exact/prover.hpp"
#include "solver/search/team.hpp"
#include "solver/search/unit_construction.hpp"

namespace tauplus::solver {
namespace {

constexpr std::uint64_t no_cap = UINT64_MAX;
/// `automatic` leaves the SAT solver out where it would spend its time on taking in the clauses.
constexpr double clauses_worth_a_second = 200'000;
/// CaDiCaL needs time to notice a deadline and to free its clauses.
constexpr double clauses_freed_per_second = 5e6;

class Portfolio {
 public:
  Portfolio(const Instance& instance, const SolveOptions& options, const Deadline& deadline,
            Incumbent& incumbent)
      : instance_(instance),
        options_(options),
        deadline_(deadline),
        incumbent_(incumbent),
        network_(instance),
        exact_(options.algorithm == Algorithm::exact),
        paced_by_time_(!options.schedules && !options.conflicts && deadline.is_timed()),
        schedules_(options.schedules.value_or(paced_by_time_ ? no_cap : 500'000)),
        conflicts_(options.conflicts.value_or(exact_ || !options.schedules ? no_cap : 0)) {}

  void run() {
    if (!prepare()) {
      incumbent_.prove_infeasible();
      return;
    }
    if (options_.warm_start) start_from(*options_.warm_start);
    construct();
    if (conflicts_ > 0) take_turns();
    search(1, no_cap);
  }

 private:
  bool is_done() const { return incumbent_.is_settled() || deadline_.passed(); }

  /// A share of the time that is left, unless counts set the pace.
  Deadline slice(double share) const { return deadline_.share(paced_by_time_ ? share : 1); }

  bool prepare() {
    bounds_ = root_bounds(instance_, network_, std::nullopt, slice(0.2));
    if (!bounds_) return false;
    incumbent_.raise_bound(bounds_->makespan);
    distances_ = Distances::of_lags(network_, slice(0.3));
    if (distances_ && !distances_->order_clashing_pairs(instance_, slice(0.2))) return false;
    const auto is_general = [](const Lag& lag) { return lag.within || lag.after < 0; };
    has_general_lags_ = std::any_of(instance_.lags().begin(), instance_.lags().end(), is_general);
    problem_.emplace(instance_, network_, has_general_lags_ ? distances() : nullptr, *bounds_,
                     options_.memory_limit_mb << 20U);
    team_.emplace(*problem_, incumbent_, options_.seed, thread_count(options_.threads));
    return true;
  }

  const Distances* distances() const { return distances_ ? &*distances_ : nullptr; }

  /// Short turns come first, so that easy instances are proved at once.
  void take_turns() {
    search(0.1, instance_.size() <= 1000 ? 2000 : 20);
    if (!incumbent_.makespan()) try_structures(0.3, 5000);
    prove(0.1, 2000);
    if (prover_ || exact_) search(0.1, 50'000);
    const bool small = instance_.size() <= 50;
    prove(exact_ || small ? 0.3 : 0.1, 20'000);
    if (!incumbent_.makespan()) {
      search(0.3, 200'000);
      if (!incumbent_.makespan()) try_structures(0.5, 200'000);
    }
    if (exact_ || (small && prover_)) {
      search(exact_ ? 0.1 : 0.5, 500'000);
    } else {
      search(prover_ ? 0.85 : 1, no_cap);
    }
    prove(1, no_cap);
    if (exact_ && !prover_ && !is_done() && conflicts_ > 0) {
      incumbent_.note(
          fmt::format("the SAT encoding does not fit in {} MB (--memory-limit), so only the "
                      "heuristic search ran",
                      options_.memory_limit_mb));
    }
  }

  void search(double share, std::uint64_t cap) {
    if (is_done() || schedules_ == 0) return;
    Allowance allowance{slice(share), std::min(cap, schedules_)};
    // A cap that the time cannot hold would pace the search wrongly.
    const double fastest = 2e7 / static_cast<double>(instance_.size());
    if (paced_by_time_ && static_cast<double>(cap) > fastest * allowance.deadline.remaining()) {
      allowance.schedules.reset();
    }
    if (!paced_by_time_) schedules_ -= *allowance.schedules;
    team_->search(allowance);
  }

  void construct() {
    if (!problem_->needs_repair() || incumbent_.makespan() || is_done()) return;
    const auto starts = construct_by_units(*problem_, network_, options_.seed, slice(0.3));
    if (starts) start_from(*starts);
  }

  void start_from(const Starts& starts) {
    const std::uint64_t passes = std::min<std::uint64_t>(2, schedules_);
    if (!paced_by_time_) schedules_ -= passes;
    team_->start_from(starts, {deadline_, passes});
  }

  std::size_t encoding_limit() const {
    const std::size_t limit = options_.memory_limit_mb << 20U;
    if (exact_ || !paced_by_time_) return limit;
    const double worth = deadline_.remaining() * clauses_worth_a_second * Formula::bytes_per_clause;
    return static_cast<std::size_t>(std::min(worth, static_cast<double>(limit)));
  }

  void spend(std::uint64_t conflicts) { conflicts_ -= std::min(conflicts, conflicts_); }

  void try_structures(double share, std::uint64_t cap) {
    if (is_done() || !has_general_lags_ || structures_fit_) return;
    const auto verdict = schedule_structures(instance_, network_, encoding_limit(),
                                             std::min(cap, conflicts_), slice(share));
    spend(verdict.conflicts);
    incumbent_.count(0, verdict.conflicts);
    if (verdict.infeasible) incumbent_.prove_infeasible();
    if (verdict.starts) start_from(*verdict.starts);
    structures_fit_ = verdict.starts.has_value();
  }

  /// Makes a prover for the schedules that beat the incumbent, unless the present one still suits.
  void encode(const Deadline& deadline) {
    const auto shortest = incumbent_.makespan();
    const Time end = shortest ? *shortest - 1 : sufficient_horizon(instance_);
    if (prover_ ? end * 10 > prover_->encoded_end() * 9 : end >= declined_end_) return;
    prover_.reset();
    auto windows = Propagation(instance_, network_).narrow(bounds_->earliest, end, 5'000'000);
    if (!windows) {
      shortest ? incumbent_.raise_bound(*shortest) : incumbent_.prove_infeasible();
      return;
    }
    auto encoding = Encoding::make(instance_, network_, std::move(*windows),
                                   {encoding_limit(), distances()}, deadline);
    if (encoding) prover_.emplace(instance_, std::move(*encoding), end, incumbent_);
    if (!encoding && !deadline.passed()) declined_end_ = end;
  }

  void prove(double share, std::uint64_t cap) {
    if (is_done() || conflicts_ == 0) return;
    const Deadline turn = slice(share);
    encode(turn);
    if (!prover_) return;
    const double margin = static_cast<double>(prover_->clauses()) / clauses_freed_per_second;
    const double seconds = std::min(turn.remaining(), deadline_.remaining() - margin);
    const auto shortest = incumbent_.makespan();
    spend(prover_->run(std::min(cap, conflicts_), deadline_.after(seconds)));
    if (!is_done() && incumbent_.makespan() != shortest) start_from(*incumbent_.starts());
    if (share < 1) return;
    if (exact_ || paced_by_time_) schedules_ = 0;
  }

  const Instance& instance_;
  const SolveOptions& options_;
  const Deadline& deadline_;
  Incumbent& incumbent_;
  LagNetwork network_;
  bool exact_;
  bool paced_by_time_;
  /// What is left of the two budgets.
  std::uint64_t schedules_, conflicts_;

  std::optional<RootBounds> bounds_;
  std::optional<Distances> distances_;
  bool has_general_lags_ = false;
  bool structures_fit_ = false;
  std::optional<Problem> problem_;
  std::optional<Team> team_;
  std::optional<Prover> prover_;
  Time declined_end_ = INT64_MAX;
};

}  // namespace

void run_portfolio(const Instance& instance, const SolveOptions& options, const Deadline& deadline,
                   Incumbent& incumbent) {
  Portfolio(instance, options, deadline, incumbent).run();
}

}  // namespace tauplus::solver
