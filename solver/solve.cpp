#include "solver/solve.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/error.hpp"
#include "model/option.hpp"
#include "solver/explain.hpp"
#include "solver/incumbent.hpp"
#include "solver/modes/reduction.hpp"
#include "solver/paper/spmt.hpp"
#include "solver/portfolio.hpp"
#include "solver/tuning.hpp"

namespace tauplus {
namespace {

void check_options(const Instance& instance, bool has_choices, const SolveOptions& options) {
  if (options.time_limit && !(*options.time_limit > 0)) {
    throw Error(
        fmt::format("found the time limit {}, expected seconds above 0", *options.time_limit));
  }
  if (options.schedules == 0U || options.paper.passes == 0) {
    throw Error("found a limit of 0 schedules or passes, expected at least 1");
  }
  if (options.threads > 1024) {
    throw Error(fmt::format("found {} threads, expected at most 1024", options.threads));
  }
  constexpr std::uint64_t most_mb = std::min<std::uint64_t>(SIZE_MAX >> 20U, UINT64_MAX >> 24U);
  if (options.memory_limit_mb == 0 || options.memory_limit_mb > most_mb) {
    throw Error(fmt::format("found the memory limit {} MB, expected 1 to {}",
                            options.memory_limit_mb, most_mb));
  }
  if (options.warm_start && options.warm_start->size() != instance.size()) {
    throw Error(fmt::format("found {} starts in the warm start, expected {}",
                            options.warm_start->size(), instance.size()));
  }
  if (options.algorithm != Algorithm::spmt1 && options.algorithm != Algorithm::tabu) return;
  if (has_choices) {
    throw Error(fmt::format("spmt1 and tabu do not choose modes; use {}, or fix the modes with {}",
                            spell({"algorithm", "auto"}), spell({"modes", "RULE"})));
  }
  if (options.warm_start) {
    throw Error(fmt::format("spmt1 and tabu take no warm start; use {} or exact",
                            spell({"algorithm", "auto"})));
  }
  solver::require_paper_model(instance);
}

solver::Deadline deadline_of(const SolveOptions& options) {
  const bool unlimited = !options.time_limit && !options.schedules && !options.conflicts;
  const bool use_default = unlimited && options.algorithm == Algorithm::automatic;
  return {use_default ? SolveOptions::default_time_limit : options.time_limit, options.stop};
}

SolveResult run_engines(const solver::Project& project, const SolveOptions& options,
                        const solver::Deadline& deadline) {
  const Instance& relaxed = project.relaxation();
  solver::Incumbent incumbent(project, options, deadline);
  solver::Context context{relaxed, options, deadline, incumbent, LagNetwork(relaxed)};
  context.project = project;
  solver::run_portfolio(context);
  return incumbent.result();
}

/// Solves what is left after the reduction, and answers in the instance's own modes.
SolveResult run_reduced(const MultiModeInstance& instance, SolveOptions options,
                        const solver::Deadline& deadline) {
  const auto reduced = solver::reduce(instance);
  if (!reduced) return {{Status::infeasible}};
  for (std::size_t j = 0; j < options.warm_modes.size(); ++j) {
    options.warm_modes[j] = reduced->stand_in[j][options.warm_modes[j]];
  }
  SolveResult result = run_engines(solver::Project(reduced->instance), options, deadline);
  ModeChoice& modes = result.solution.modes;
  modes.resize(result.solution.starts && instance.has_choices() ? instance.base().size() : 0);
  for (std::size_t j = 0; j < modes.size(); ++j) modes[j] = reduced->kept[j][modes[j]];
  return result;
}

template <typename AnyInstance>
SolveResult explained(SolveResult result, const AnyInstance& instance, const SolveOptions& options,
                      const solver::Deadline& deadline) {
  if (result.solution.status == Status::infeasible && options.explain) {
    result.solution.explanation =
        solver::explain(solver::Project(instance), options.memory_limit_mb << 20U,
                        deadline.share(solver::tuning::explanation_share));
  }
  result.seconds = deadline.elapsed();
  return result;
}

}  // namespace

Algorithm parse_algorithm(std::string_view name) {
  if (name == "auto") return Algorithm::automatic;
  if (name == "exact") return Algorithm::exact;
  if (name == "spmt1") return Algorithm::spmt1;
  if (name == "tabu") return Algorithm::tabu;
  throw Error(fmt::format("found the algorithm '{}', expected auto, exact, spmt1 or tabu", name));
}

std::vector<Neighbourhood> parse_neighbourhoods(std::string_view names) {
  std::vector<Neighbourhood> neighbourhoods;
  for (std::size_t begin = 0; begin <= names.size();) {
    const std::string_view name = names.substr(begin, names.find(',', begin) - begin);
    begin += name.size() + 1;
    if (name == "insert") {
      neighbourhoods.push_back(Neighbourhood::insert);
    } else if (name == "2swap") {
      neighbourhoods.push_back(Neighbourhood::two_swap);
    } else if (name == "3select") {
      neighbourhoods.push_back(Neighbourhood::three_select);
    } else {
      throw Error(
          fmt::format("found the neighbourhood '{}', expected insert, 2swap or 3select", name));
    }
  }
  return neighbourhoods;
}

SolveResult solve(const Instance& instance, const SolveOptions& options) {
  check_options(instance, false, options);
  const solver::Deadline deadline = deadline_of(options);
  return explained(run_engines(instance, options, deadline), instance, options, deadline);
}

SolveResult solve(const MultiModeInstance& instance, const SolveOptions& options) {
  // Only to refuse modes that do not exist.
  if (!options.warm_modes.empty()) instance.consumption(options.warm_modes);
  if (instance.is_plain()) return solve(instance.base(), options);
  check_options(instance.base(), instance.has_choices(), options);
  const solver::Deadline deadline = deadline_of(options);
  return explained(run_reduced(instance, options, deadline), instance, options, deadline);
}

}  // namespace tauplus
