#include "workflows/campaign/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/error.hpp"
#include "model/lag_network.hpp"
#include "solver/lower_bound.hpp"
#include "workflows/campaign/output_folder.hpp"
#include "workflows/check/check.hpp"

namespace tauplus::campaign {
namespace {

struct SolverOrder {
  const std::vector<std::string>& first;

  bool operator()(const std::string& a, const std::string& b) const {
    const auto place_a = std::find(first.begin(), first.end(), a);
    const auto place_b = std::find(first.begin(), first.end(), b);
    return place_a != place_b ? place_a < place_b : a < b;
  }
};

std::optional<Time> least_of(std::optional<Time> one, std::optional<Time> other) {
  return one && other ? std::min(one, other) : std::max(one, other);
}

bool improve(Bound& upper, Time makespan, const std::string& by) {
  if (upper.value && *upper.value <= makespan) return false;
  upper = {makespan, by};
  return true;
}

/// The schedule must be complete.
void offer_schedule(InstanceResults& results, const Problem& problem, const std::string& by,
                    const std::vector<std::optional<Time>>& stated, const ModeChoice& modes) {
  Starts starts;
  for (const std::optional<Time>& start : stated) starts.push_back(start.value_or(0));
  const Report report = validate(problem.whole(), starts, modes);
  if (!problem.rule() || modes == problem.fixed_modes()) {
    improve(results.posed_upper, report.makespan, by);
  }
  if (!report.valid() || !improve(results.upper, report.makespan, by)) return;
  results.best_starts = std::move(starts);
  results.best_modes = modes;
}

/// Returns why the file cannot be used, if so.
std::string offer_file(InstanceResults& results, const Problem& problem, const std::string& by,
                       const std::filesystem::path& file) {
  try {
    const MultiModeInstance& instance = problem.whole();
    const Verdict verdict = check_schedule(instance, load_source(file));
    const StatedSchedule& stated = verdict.stated;
    const Report& report = verdict.report;
    if (!stated.has_starts()) return "";
    if (!report.valid()) throw Error(file.string(), 0, describe(report.violations.front()));
    offer_schedule(results, problem, by, starts_in_modes(instance, stated),
                   stated_modes(instance, stated));
    return "";
  } catch (const Error& error) {
    return error.what();
  }
}

Bound first_lower_bound(const Problem& problem) {
  const MultiModeInstance& instance = problem.whole();
  const bool choices = instance.has_choices();
  const std::optional<Time> bound =
      choices ? lower_bound(instance) : critical_path(instance.base());
  if (!bound && problem.is_doubted()) return {};
  return {bound.value_or(Bound::no_schedule), choices ? "relaxation" : "critical path"};
}

InstanceResults gather_instance(const Family& family, const Member& member,
                                const std::filesystem::path& output, const SolverOrder& before,
                                Warnings& warnings) {
  const Problem problem = family.load(member, warnings);
  InstanceResults results{.member = member,
                          .indicators = indicators(problem.posed()),
                          .runs = RunStore(output).load(member.name, problem, warnings),
                          .lower = first_lower_bound(problem),
                          .mode_rule = problem.rule(),
                          .doubted = problem.is_doubted()};
  std::sort(results.runs.begin(), results.runs.end(), [&](const Run& a, const Run& b) {
    return a.solver != b.solver ? before(a.solver, b.solver) : a.seed < b.seed;
  });
  for (const Run& run : results.runs) {
    if (!run.makespan) continue;
    offer_schedule(results, problem, run.solver, run.starts,
                   problem.rule() ? problem.fixed_modes() : run.modes);
  }
  if (!member.witness.empty()) {
    const std::string fault = offer_file(results, problem, "witness", member.witness);
    if (!fault.empty()) warnings.push_back(fault + "; this witness is not used");
  }
  // The run that found it may have been deleted, but a better schedule is never written over.
  if (const auto best = output / best_schedule_file(member); std::filesystem::exists(best)) {
    offer_file(results, problem, "earlier report", best);
  }
  for (Run& run : results.runs) {
    if (const Bound& best = results.posed_upper; best.value) refute(run, *best.value, best.by);
    if (run.failed()) continue;
    run.starts = std::vector<std::optional<Time>>();
    run.modes = ModeChoice();
    if (results.mode_rule && run.detail.empty()) {
      run.detail = fmt::format("in the modes of the rule {}", mode_rule_name(*results.mode_rule));
    }
  }
  return results;
}

void adopt_claims(InstanceResults& results, const std::set<std::string>& caught) {
  for (const Run& run : results.runs) {
    if (run.failed() || caught.contains(run.solver)) continue;
    std::optional<Time> claim = run.outcome == Outcome::optimal ? run.makespan : run.lower_bound;
    if (run.outcome == Outcome::infeasible && !results.doubted) claim = Bound::no_schedule;
    const bool ours = run.command.empty();
    if (results.mode_rule && !ours) continue;
    Bound& bound = results.mode_rule ? results.lower_in_modes
                   : ours            ? results.lower
                                     : results.claimed;
    if (claim > bound.value) bound = {claim, run.solver};
  }
}

/// A published makespan that we prove impossible is no measure for gaps.
void weigh_published(InstanceResults& results, Warnings& warnings) {
  if (!results.member.published) return;
  PublishedBounds& published = *results.member.published;
  for (const Bound& bound : {results.lower, results.claimed}) {
    if (!published.upper || bound.value <= published.upper) continue;
    warnings.push_back(fmt::format("{}: {} rules out the makespan {} in the table of bounds",
                                   results.member.name, bound.by, *published.upper));
    if (results.lower.value > published.upper) published.upper.reset();
  }
  if (results.upper.value && (published.infeasible || results.upper.value < published.lower)) {
    warnings.push_back(fmt::format(
        "{}: {} has a valid schedule of makespan {}, which the table of bounds rules out",
        results.member.name, results.upper.by, *results.upper.value));
  }
}

}  // namespace

std::optional<Time> InstanceResults::best_known() const {
  return least_of(upper.value, member.published.value_or(PublishedBounds{}).upper);
}

std::optional<Time> InstanceResults::reference() const {
  return least_of(best_known(), posed_upper.value);
}

double InstanceResults::gap(const Run& run) const {
  const Time best = reference().value();
  return 100 * static_cast<double>(run.makespan.value() - best) /
         static_cast<double>(std::max<Time>(best, 1));
}

Status InstanceResults::status() const {
  if (!upper.value) return lower.value == Bound::no_schedule ? Status::infeasible : Status::unknown;
  return lower.value == upper.value ? Status::optimal : Status::feasible;
}

Results gather_results(const Family& family, const std::filesystem::path& output,
                       const std::vector<std::string>& order, std::size_t threads,
                       Warnings& warnings) {
  const SolverOrder before{order};
  Results results{.instances = std::vector<InstanceResults>(family.members.size())};
  std::vector<Warnings> remarks(family.members.size());
  parallel_for(family.members.size(), threads, [&](std::size_t k) {
    results.instances[k] = gather_instance(family, family.members[k], output, before, remarks[k]);
  });
  for (const Warnings& some : remarks) warnings.insert(warnings.end(), some.begin(), some.end());

  std::set<std::string> solvers, caught;
  for (const InstanceResults& instance : results.instances) {
    for (const Run& run : instance.runs) {
      solvers.insert(run.solver);
      // An invalid schedule shows a wrong model, whose bounds are worth as little as a liar's.
      if (run.outcome == Outcome::false_claim || run.outcome == Outcome::invalid) {
        caught.insert(run.solver);
      }
    }
  }
  results.solvers.assign(solvers.begin(), solvers.end());
  std::sort(results.solvers.begin(), results.solvers.end(), before);
  for (InstanceResults& instance : results.instances) {
    adopt_claims(instance, caught);
    weigh_published(instance, warnings);
  }
  return results;
}

}  // namespace tauplus::campaign
