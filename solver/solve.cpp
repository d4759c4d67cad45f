#include "solver/solve.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/error.hpp"
#include "model/option.hpp"
#include "solver/explain.hpp"
#include "solver/incumbent.hpp"
#include "solver/paper/spmt.hpp"
#include "solver/portfolio.hpp"
#include "solver/tuning.hpp"

namespace tauplus {
namespace {

void check_options(const Instance& instance, const SolveOptions& options) {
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
  if (options.memory_limit_mb == 0 || options.memory_limit_mb > SIZE_MAX >> 24U) {
    throw Error(fmt::format("found the memory limit {} MB, expected 1 to {}",
                            options.memory_limit_mb, SIZE_MAX >> 24U));
  }
  if (options.warm_start && options.warm_start->size() != instance.size()) {
    throw Error(fmt::format("found {} starts in the warm start, expected {}",
                            options.warm_start->size(), instance.size()));
  }
  if (options.algorithm != Algorithm::spmt1 && options.algorithm != Algorithm::tabu) return;
  if (options.warm_start) {
    throw Error(fmt::format("spmt1 and tabu take no warm start; use {} or exact",
                            spell({"algorithm", "auto"})));
  }
  solver::require_paper_model(instance);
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
  check_options(instance, options);
  const bool unlimited = !options.time_limit && !options.schedules && !options.conflicts;
  const bool use_default = unlimited && options.algorithm == Algorithm::automatic;
  const solver::Deadline deadline(
      use_default ? SolveOptions::default_time_limit : options.time_limit, options.stop);
  solver::Incumbent incumbent(instance, options, deadline);
  solver::Context context{instance, options, deadline, incumbent, LagNetwork(instance)};
  solver::run_portfolio(context);
  SolveResult result = incumbent.result();
  if (result.solution.status == Status::infeasible && options.explain) {
    result.solution.explanation = solver::explain(
        instance, context.memory_limit(), deadline.share(solver::tuning::explanation_share));
    result.seconds = deadline.elapsed();
  }
  return result;
}

}  // namespace tauplus
