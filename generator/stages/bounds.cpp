#include "generator/stages/bounds.hpp"

#include <algorithm>
#include <utility>

#include "model/error.hpp"
#include "solver/lower_bound.hpp"
#include "solver/solve.hpp"
#include "validator/validator.hpp"

namespace tauplus::generator {
namespace {

constexpr std::int64_t default_solve_schedules = 5'000;

[[noreturn]] void report_defect(const std::string& what) {
  throw Error("a defect in tauplus, please report it with the config: " + what);
}

/// Keeps the better schedule and the better bound.
void merge_solution(const Instance& instance, Solution& known, Solution found) {
  if (found.starts) {
    require_valid(instance, *found.starts);
    if (!known.starts || makespan(instance, *found.starts) < makespan(instance, *known.starts)) {
      known.starts = std::move(found.starts);
    }
  }
  known.lower_bound = std::max(known.lower_bound, found.lower_bound);
  if (!known.explanation) known.explanation = std::move(found.explanation);
  if (known.status == Status::infeasible || found.status == Status::infeasible) {
    if (known.starts) report_defect("an instance with a schedule was proved infeasible");
    known.status = Status::infeasible;
    known.lower_bound.reset();
  } else if (known.starts) {
    const Time length = makespan(instance, *known.starts);
    if (known.lower_bound > length) report_defect("a schedule beats the lower bound");
    known.status = known.lower_bound == length ? Status::optimal : Status::feasible;
  }
}

// The search is not given the witness, since it also measures how hard the instance is.
void solve_member(FamilyMember& member, const SolveRecipe& recipe, const StopRequested& stop) {
  SolveOptions options;
  options.schedules = recipe.schedules.value_or(default_solve_schedules);
  if (const auto conflicts = std::max(recipe.conflicts, recipe.drop_proved_within)) {
    if (*conflicts > 0) options.conflicts = *conflicts;
  }
  options.seed = member.seed;
  options.explain = false;
  options.stop = stop;
  SolveResult result = solve(member.instance, options);
  const Status status = result.solution.status;
  member.conflicts = result.conflicts;
  member.dropped = (status == Status::optimal || status == Status::infeasible) &&
                   recipe.drop_proved_within >= static_cast<std::int64_t>(result.conflicts);
  merge_solution(member.instance, member.solution, std::move(result.solution));
}

}  // namespace

void require_valid(const Instance& instance, const Starts& starts) {
  const Report report = validate(instance, starts);
  if (!report.valid()) report_defect("in the witness, " + describe(report.violations[0]));
}

void add_bounds(FamilyMember& member, const SolveRecipe& recipe, const StopRequested& stop) {
  Solution& known = member.solution;
  if (!member.proved_by_construction) {
    std::optional<Time> length;
    if (known.starts) length = makespan(member.instance, *known.starts);
    const std::optional<Time> bound = lower_bound(member.instance, length);
    merge_solution(member.instance, known,
                   {bound ? Status::unknown : Status::infeasible, std::nullopt, bound});
  }
  if (recipe.wanted()) solve_member(member, recipe, stop);
}

}  // namespace tauplus::generator
