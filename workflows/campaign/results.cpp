#include "workflows/campaign/results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/schedule/schedule_io.hpp"
#include "model/error.hpp"
#include "model/lag_network.hpp"
#include "validator/validator.hpp"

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

void offer_schedule(InstanceResults& results, Time makespan, const std::string& by, Starts starts) {
  if (results.upper.value && *results.upper.value <= makespan) return;
  results.upper = {makespan, by};
  results.best_starts = std::move(starts);
}

void offer_witness(InstanceResults& results, const Instance& instance, Warnings& warnings) {
  const std::filesystem::path& file = results.member.witness;
  try {
    const StatedSchedule stated = read_schedule(load_source(file), instance);
    if (!stated.has_starts()) return;
    const Report report = validate(instance, stated);
    if (!report.valid()) throw Error(file.string(), 0, describe(report.violations.front()));
    offer_schedule(results, report.makespan, "witness", complete_starts(instance, stated));
  } catch (const Error& error) {
    warnings.push_back(fmt::format("{}; this witness is not used", error.what()));
  }
}

InstanceResults gather_instance(const Family& family, const Member& member, const RunStore& store,
                                const SolverOrder& before, Warnings& warnings) {
  const Instance instance = family.load(member, warnings);
  InstanceResults results{member, indicators(instance),
                          store.load(member.name, instance, warnings)};
  std::sort(results.runs.begin(), results.runs.end(), [&](const Run& a, const Run& b) {
    return a.solver != b.solver ? before(a.solver, b.solver) : a.seed < b.seed;
  });
  for (const Run& run : results.runs) {
    if (!run.makespan) continue;
    offer_schedule(results, *run.makespan, run.solver, complete_starts(instance, run.schedule()));
  }
  if (!member.witness.empty()) offer_witness(results, instance, warnings);
  for (Run& run : results.runs) {
    if (results.upper.value) refute(run, *results.upper.value, results.upper.by);
    if (!run.failed()) run.starts = std::vector<std::optional<Time>>();
  }
  results.lower = {critical_path(instance).value_or(Bound::no_schedule), "critical path"};
  return results;
}

void adopt_claims(InstanceResults& results, const std::set<std::string>& caught,
                  Warnings& warnings) {
  for (const Run& run : results.runs) {
    if (run.failed() || caught.contains(run.solver)) continue;
    std::optional<Time> claim = run.outcome == Outcome::optimal ? run.makespan : run.lower_bound;
    if (run.outcome == Outcome::infeasible) claim = Bound::no_schedule;
    Bound& bound = run.command.empty() ? results.lower : results.claimed;
    if (claim > bound.value) bound = {claim, run.solver};
  }
  const std::optional<Time> published = results.member.published_upper;
  for (const Bound& bound : {results.lower, results.claimed}) {
    if (!published || bound.value <= published) continue;
    warnings.push_back(fmt::format("{}: {} rules out the makespan {} in the table of bounds",
                                   results.member.name, bound.by, *published));
  }
}

}  // namespace

std::optional<Time> InstanceResults::reference() const {
  if (!upper.value || !member.published_upper)
    return upper.value ? upper.value : member.published_upper;
  return std::min(upper.value, member.published_upper);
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

Results gather_results(const Family& family, const RunStore& store,
                       const std::vector<std::string>& order, std::size_t threads,
                       Warnings& warnings) {
  const SolverOrder before{order};
  Results results{.instances = std::vector<InstanceResults>(family.members.size())};
  std::vector<Warnings> remarks(family.members.size());
  parallel_for(family.members.size(), threads, [&](std::size_t k) {
    results.instances[k] = gather_instance(family, family.members[k], store, before, remarks[k]);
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
  for (InstanceResults& instance : results.instances) adopt_claims(instance, caught, warnings);
  return results;
}

}  // namespace tauplus::campaign
