#include "workflows/evolve/jury.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>

#include "formats/text/escape.hpp"
#include "model/error.hpp"

namespace tauplus::evolution {
namespace {

using campaign::Attempt;
using campaign::Contender;
using campaign::Outcome;
using campaign::Run;
using generator::Goal;

constexpr double unlimited = std::numeric_limits<double>::infinity();
/// An outside solver that ends without a proof before this share of its time has not tried.
constexpr double least_share_of_time = 0.5;

bool is_seedless(const Contender& solver) {
  const Algorithm algorithm = solver.built_in.algorithm;
  return !solver.command && (algorithm == Algorithm::spmt1 || algorithm == Algorithm::tabu);
}

bool has_proof(const Run& run) {
  return run.outcome == Outcome::optimal || run.outcome == Outcome::infeasible;
}

/// The paper's methods end by themselves, and get no budget.
Contender budgeted_solver(const std::string& given, const generator::EvolutionRecipe& recipe,
                          Warnings& warnings) {
  CampaignOptions one;
  one.solvers = {given};
  Contender solver = campaign::parse_contenders(one, warnings)[0];
  if (solver.command) return solver;
  if (is_seedless(solver)) {
    if (recipe.goal == Goal::apart) return solver;
    throw Error(fmt::format("{} is no exact method, so the goal hard cannot use it", given));
  }
  solver.built_in.schedules = recipe.schedules;
  if (recipe.goal == Goal::hard || solver.built_in.algorithm == Algorithm::exact) {
    solver.built_in.conflicts = recipe.conflicts;
  }
  return solver;
}

double percent_above(Time makespan, Time other) {
  return 100 * static_cast<double>(makespan - other) /
         static_cast<double>(std::max<Time>(other, 1));
}

}  // namespace

Jury::Jury(generator::EvolutionRecipe recipe, StopRequested stop, Warnings& warnings)
    : recipe_(std::move(recipe)), stop_(std::move(stop)) {
  for (const std::string& given : recipe_.solvers) {
    Contender solver = budgeted_solver(given, recipe_, warnings);
    if (std::ranges::count(solvers_, solver.name, &Contender::name) > 0) {
      throw Error(fmt::format("found the solver {} twice", excerpt(solver.name)));
    }
    solvers_.push_back(std::move(solver));
  }
}

/// None after a stop, and once a built-in solver has a makespan below `enough`.
std::optional<Attempt> Jury::attempt(Candidate& candidate, std::size_t solver, std::uint64_t seed,
                                     std::optional<double> enough,
                                     const std::filesystem::path& scratch) const {
  if (const auto known = candidate.seedless.find(solver); known != candidate.seedless.end()) {
    return known->second;
  }
  Contender contender = solvers_[solver];
  std::atomic<bool> beaten = false;
  contender.built_in.on_progress = [&](const SolveProgress& progress) {
    if (progress.makespan && static_cast<double>(*progress.makespan) < enough) beaten = true;
  };
  CampaignOptions options;
  options.time_limit = contender.command ? recipe_.time_limit : unlimited;
  options.stop = [&] { return beaten || (stop_ && stop_()); };
  const MultiModeInstance& instance = candidate.descendant.instance();
  std::optional<Attempt> made =
      campaign::make_attempt({.instance = "candidate", .solver = contender.name, .seed = seed},
                             contender, instance, options, scratch);
  if (made && is_seedless(contender)) candidate.seedless.emplace(solver, *made);
  return made;
}

bool Jury::counts(const Attempt& made, std::size_t solver, Failures& failures) const {
  const Run& run = made.run;
  std::string reason, cause = run.detail;
  if (run.failed() || run.outcome == Outcome::skipped) {
    reason = to_string(run.outcome);
  } else if (recipe_.goal == Goal::apart && !run.solved()) {
    reason = "no schedule";
    cause = "there is no makespan to compare";
  } else if (recipe_.goal == Goal::hard && solvers_[solver].command && !has_proof(run) &&
             effort(made, solver) < least_share_of_time * recipe_.time_limit) {
    reason = "gave up";
    cause = "it ended without a proof, and with over half of its time left";
  } else {
    return true;
  }
  Failure& failure = failures[{run.solver, reason}];
  if (failure.runs++ == 0) failure.first_cause = cause;
  return false;
}

double Jury::effort(const Attempt& made, std::size_t solver) const {
  return solvers_[solver].command ? made.run.seconds : static_cast<double>(made.conflicts);
}

double Jury::hardness(const Attempt& made, std::size_t solver, const Candidate& candidate) const {
  const Run& run = made.run;
  if (has_proof(run)) {
    const double budget =
        solvers_[solver].command ? recipe_.time_limit : static_cast<double>(recipe_.conflicts);
    return std::min(1.0, effort(made, solver) / budget);
  }
  const Time upper = run.makespan ? *run.makespan : candidate.descendant.makespan().value_or(0);
  const Time lower = std::clamp<Time>(run.lower_bound.value_or(0), 0, upper);
  return 1 + static_cast<double>(upper - lower) / static_cast<double>(std::max<Time>(upper, 1));
}

std::optional<Trial> Jury::trial(Candidate& candidate, std::uint64_t seed, double bar,
                                 const std::filesystem::path& scratch, Failures& failures) const {
  const bool apart = recipe_.goal == Goal::apart;
  Trial trial{unlimited, std::vector<Attempt>(solvers_.size())};
  std::optional<Time> shortest = candidate.descendant.makespan();
  std::optional<double> enough;
  for (std::size_t turn = 0; turn < solvers_.size(); ++turn) {
    // The solver that is to stay ahead goes first, and sets the makespan that settles the matter.
    const std::size_t solver = apart ? 1 - turn : turn;
    std::optional<Attempt> made = attempt(candidate, solver, seed, enough, scratch);
    if (!made || !counts(*made, solver, failures)) return std::nullopt;
    const std::optional<Time> length = made->run.makespan;
    if (length && (!shortest || length < shortest)) shortest = length;
    if (!apart) trial.score = std::min(trial.score, hardness(*made, solver, candidate));
    if (trial.score < bar) return std::nullopt;
    if (apart && !recipe_.either_way && std::isfinite(bar)) {
      // Half a period less, so that rounding cannot end a run that reaches the bar.
      enough = static_cast<double>(length.value_or(0)) * (1 + bar / 100) - 0.5;
    }
    trial.attempts[solver] = std::move(*made);
  }
  for (std::size_t solver = 0; solver < solvers_.size(); ++solver) {
    if (shortest) campaign::refute(trial.attempts[solver].run, *shortest, "another source");
    if (!counts(trial.attempts[solver], solver, failures)) return std::nullopt;
  }
  if (apart) {
    const Time first = trial.attempts[0].run.makespan.value_or(0);
    const Time second = trial.attempts[1].run.makespan.value_or(0);
    const bool turned = recipe_.either_way && second > first;
    trial.score = turned ? percent_above(second, first) : percent_above(first, second);
  }
  if (trial.score < bar) return std::nullopt;
  return trial;
}

std::vector<std::string> Jury::figure_names() const {
  std::vector<std::string> names;
  for (const Contender& solver : solvers_) {
    names.push_back(solver.name + ".makespan");
    if (recipe_.goal == Goal::apart) continue;
    for (const char* figure : {".lower_bound", ".proved"}) names.push_back(solver.name + figure);
    names.push_back(solver.name + (solver.command ? ".seconds" : ".conflicts"));
  }
  return names;
}

std::vector<std::optional<double>> Jury::figures(const std::vector<Trial>& trials) const {
  std::vector<std::optional<double>> means;
  for (std::size_t solver = 0; solver < solvers_.size(); ++solver) {
    const auto add_mean = [&](const auto& value_of) {
      double sum = 0;
      for (const Trial& trial : trials) {
        const std::optional<double> value = value_of(trial.attempts[solver]);
        if (!value) return void(means.emplace_back());
        sum += *value;
      }
      means.emplace_back(sum / static_cast<double>(trials.size()));
    };
    const auto as_number = [](std::optional<Time> time) {
      return time ? std::optional(static_cast<double>(*time)) : std::nullopt;
    };
    add_mean([&](const Attempt& made) { return as_number(made.run.makespan); });
    if (recipe_.goal == Goal::apart) continue;
    add_mean([&](const Attempt& made) { return as_number(made.run.lower_bound); });
    add_mean([](const Attempt& made) { return has_proof(made.run) ? 1.0 : 0.0; });
    add_mean([&](const Attempt& made) { return effort(made, solver); });
  }
  return means;
}

void Jury::teach(generator::Descendant& descendant, const Trial& trial) const {
  for (std::size_t solver = 0; solver < solvers_.size(); ++solver) {
    const Run& run = trial.attempts[solver].run;
    Solution found;
    if (!solvers_[solver].command) found.lower_bound = run.lower_bound;
    if (run.solved()) {
      found.starts.emplace();
      for (const std::optional<Time>& start : run.starts)
        found.starts->push_back(start.value_or(0));
      found.modes = run.modes;
    }
    descendant.learn(found);
  }
}

std::string Jury::score_meaning() const {
  if (recipe_.goal == Goal::hard) {
    return "the least share of a solver's budget that a proof takes, or 1 + the gap that is left";
  }
  const std::string &first = solvers_[0].name, &second = solvers_[1].name;
  return recipe_.either_way
             ? fmt::format("the gap between the makespans of {} and {}, in percent", first, second)
             : fmt::format("how far the makespan of {} exceeds that of {}, in percent", first,
                           second);
}

}  // namespace tauplus::evolution
