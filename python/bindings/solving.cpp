#include "formats/schedule/schedule_io.hpp"
#include "python/bindings/bindings.hpp"
#include "workflows/output.hpp"
#include "workflows/repair.hpp"
#include "workflows/solve.hpp"

namespace tauplus::python {
namespace {

/// The schedule file, then the seconds, schedules and conflicts that it took.
std::tuple<std::string, double, std::uint64_t, std::uint64_t> solve_model(
    Call& call, const MultiModeInstance& model, SolveRequest request,
    const std::optional<std::filesystem::path>& proof, std::optional<Time> proof_before) {
  request.options.stop = call.stop();
  if (proof) require_writable(proof->native() + ".cnf", {});
  const Solved solved = solve_instance(model, request, call.warnings);
  if (proof) write_proof(model, solved, *proof, proof_before, request.options);
  return {write_schedule(model, solved.solution), solved.run.seconds, solved.run.schedules,
          solved.run.conflicts};
}

SolveRequest solve_request(std::string_view algorithm, std::string_view neighbourhoods,
                           std::string_view modes, const Warnings& doubts) {
  SolveRequest request{.mode_rule = mode_rule_of(modes), .doubts = doubts};
  request.options.algorithm = parse_algorithm(algorithm);
  request.options.paper.neighbourhoods = parse_neighbourhoods(neighbourhoods);
  return request;
}

/// The schedule file, and the moves as JSON and as text.
std::tuple<std::string, std::string, std::string> repair_model(
    Call& call, const MultiModeInstance& model, const Source& schedule, const CheckOptions& check,
    double time_limit, std::uint64_t seed, const Warnings& doubts) {
  const RepairRequest request{{.time_limit = time_limit, .seed = seed, .stop = call.stop()}, check};
  const Repaired repaired = repair_schedule(model, schedule, request, call.warnings, doubts);
  return {write_schedule(model, repaired.solution), repair_json(model, repaired),
          repair_text(model, repaired)};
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
  nb::class_<SolveRequest>(module, "SolveRequest")
      .def_rw("options", &SolveRequest::options)
      .def_rw("warm_start", &SolveRequest::warm_start);
  module.def("solve_request", solve_request);
  module.def("solve", solve_model, WithoutGil());
  module.def("repair", repair_model, WithoutGil());
}

}  // namespace tauplus::python
