#include "generator/stages/bounds.hpp"

#include <algorithm>
#include <utility>

#include "generator/stages/draft.hpp"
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

void require_accepted(const Report& report) {
  if (!report.valid()) report_defect("in the witness, " + describe(report.violations[0]));
}

/// None if the solution has no schedule. Throws Error if it has an invalid one.
std::optional<Time> checked_makespan(const FamilyMember& member, const Solution& solution) {
  if (!solution.starts) return std::nullopt;
  const Report report = member.multi_mode
                            ? validate(*member.multi_mode, *solution.starts, solution.modes)
                            : validate(member.instance, *solution.starts);
  require_accepted(report);
  return report.makespan;
}

/// Keeps the better schedule and the better bound. `length` is the member's makespan.
void merge_solution(FamilyMember& member, std::optional<Time> length, Solution found) {
  Solution& known = member.solution;
  const std::optional<Time> found_length = checked_makespan(member, found);
  if (found_length && (!length || found_length < length)) {
    known.starts = std::move(found.starts);
    known.modes = std::move(found.modes);
    length = found_length;
  }
  known.lower_bound = std::max(known.lower_bound, found.lower_bound);
  if (!known.explanation) known.explanation = std::move(found.explanation);
  if (known.status == Status::infeasible || found.status == Status::infeasible) {
    if (known.starts) report_defect("an instance with a schedule was proved infeasible");
    known.status = Status::infeasible;
    known.lower_bound.reset();
  } else if (known.starts) {
    if (known.lower_bound > length) report_defect("a schedule beats the lower bound");
    known.status = known.lower_bound == length ? Status::optimal : Status::feasible;
  }
}

// The search is not given the witness, since it also measures how hard the instance is.
Solution solve_member(FamilyMember& member, const SolveRecipe& recipe, const StopRequested& stop) {
  SolveOptions options;
  options.schedules = recipe.schedules.value_or(default_solve_schedules);
  if (const auto conflicts = std::max(recipe.conflicts, recipe.drop_proved_within)) {
    if (*conflicts > 0) options.conflicts = *conflicts;
  }
  options.seed = member.seed;
  options.explain = false;
  options.stop = stop;
  SolveResult result =
      member.multi_mode ? solve(*member.multi_mode, options) : solve(member.instance, options);
  const Status status = result.solution.status;
  member.conflicts = result.conflicts;
  member.dropped = (status == Status::optimal || status == Status::infeasible) &&
                   recipe.drop_proved_within >= static_cast<std::int64_t>(result.conflicts);
  return std::move(result.solution);
}

Instance with_fixed_modes(const MultiModeInstance& instance, const ModeChoice& modes) {
  InstanceData data = modes.empty() ? Draft(instance).fixed() : instance.with_modes(modes).data();
  data.meta.insert(data.meta.rfind('}'), R"(, "fixed_modes": true)");
  return Instance(std::move(data));
}

}  // namespace

void require_valid(const Instance& instance, const Starts& starts) {
  require_accepted(validate(instance, starts));
}

void check_and_add_bounds(FamilyMember& member, const SolveRecipe& recipe,
                          const StopRequested& stop) {
  const std::optional<Time> length = checked_makespan(member, member.solution);
  if (!member.proved_by_construction) {
    const std::optional<Time> bound = member.multi_mode ? lower_bound(*member.multi_mode, length)
                                                        : lower_bound(member.instance, length);
    merge_solution(member, length,
                   {bound ? Status::unknown : Status::infeasible, std::nullopt, bound});
  }
  if (recipe.wanted()) merge_solution(member, length, solve_member(member, recipe, stop));
  if (member.multi_mode)
    member.instance = with_fixed_modes(*member.multi_mode, member.solution.modes);
}

}  // namespace tauplus::generator
