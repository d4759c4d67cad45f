#include <stdexcept>

#include "formats/schedule/schedule_io.hpp"
#include "python/bindings/bindings.hpp"
#include "solver/lower_bound.hpp"
#include "solver/solve.hpp"
#include "validator/validator.hpp"
#include "workflows/stats.hpp"

namespace tauplus::python {
namespace {

/// The schedule file, then the seconds, schedules and conflicts that it took.
std::tuple<std::string, double, std::uint64_t, std::uint64_t> solve_model(
    Call& call, const MultiModeInstance& model, SolveOptions options,
    const std::optional<Source>& warm_start) {
  const Instance instance = only_modes(call, model);
  options.stop = call.stop();
  if (warm_start) {
    options.warm_start = complete_starts(instance, read_schedule(*warm_start, instance));
    if (!validate(instance, *options.warm_start).valid()) {
      call.warnings.push_back(warm_start->name +
                              ": not a valid schedule, so it gives only an order to start from");
    }
  }
  const SolveResult result = solve(instance, options);
  if (result.solution.starts && !validate(instance, *result.solution.starts).valid()) {
    throw std::logic_error("internal error: the validator rejects the solver's schedule");
  }
  call.warnings.insert(call.warnings.end(), result.notes.begin(), result.notes.end());
  return {write_schedule(instance, result.solution), result.seconds, result.schedules,
          result.conflicts};
}

SolveOptions solve_options(std::string_view algorithm, std::string_view neighbourhoods) {
  SolveOptions options;
  options.algorithm = parse_algorithm(algorithm);
  options.paper.neighbourhoods = parse_neighbourhoods(neighbourhoods);
  return options;
}

std::string measure_model(Call& /*call*/, const MultiModeInstance& model) {
  return stats_json(measure_instance(model));
}

}  // namespace

void bind_solving(nb::module_& module) {
  nb::class_<PaperOptions>(module, "PaperOptions")
      .def_rw("passes", &PaperOptions::passes)
      .def_rw("iterations", &PaperOptions::iterations)
      .def_rw("tabu_length", &PaperOptions::tabu_length)
      .def_rw("all_neighbours", &PaperOptions::all_neighbours);
  nb::class_<SolveOptions>(module, "SolveOptions")
      .def_rw("time_limit", &SolveOptions::time_limit)
      .def_rw("schedules", &SolveOptions::schedules)
      .def_rw("conflicts", &SolveOptions::conflicts)
      .def_rw("threads", &SolveOptions::threads)
      .def_rw("seed", &SolveOptions::seed)
      .def_rw("memory_limit", &SolveOptions::memory_limit_mb)
      .def_rw("explain", &SolveOptions::explain)
      .def_rw("paper", &SolveOptions::paper);
  module.def("solve_options", solve_options);
  module.def("solve", solve_model, WithoutGil());
  module.def("stats", measure_model, WithoutGil());
}

}  // namespace tauplus::python
