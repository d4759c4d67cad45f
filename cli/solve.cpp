#include <fmt/format.h>

#include <memory>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "workflows/solve_files.hpp"

namespace tauplus::cli {
namespace {

struct SolveFlags {
  std::vector<std::string> instances;
  std::string output = "-";
  std::string algorithm = "auto";
  std::string neighbourhoods = "3select,2swap";
  std::string warm_start;
  bool no_explanation = false;
  SolveFilesRequest request;
};

Exit run_solve(SolveFlags& flags) {
  SolveFilesRequest& request = flags.request;
  request.instances.assign(flags.instances.begin(), flags.instances.end());
  request.output = flags.output;
  request.warm_start = flags.warm_start;
  request.options.algorithm = parse_algorithm(flags.algorithm);
  request.options.paper.neighbourhoods = parse_neighbourhoods(flags.neighbourhoods);
  request.options.explain = !flags.no_explanation;
  request.options.stop = catch_interrupts();

  PrintedWarnings warnings;
  ProgressLine line;
  request.options.on_progress = [&](const SolveProgress& now) {
    line.show(fmt::format("{:.1f} s  {} schedules  makespan {}  lower bound {}", now.seconds,
                          now.schedules, now.makespan ? std::to_string(*now.makespan) : "none yet",
                          now.lower_bound));
  };
  request.on_result = [&](const std::string& text) {
    line.clear();
    warnings.print();
    print_text(stderr, text);
  };
  request.on_error = [&](const std::string& cause) {
    request.on_result("tauplus: error: " + cause + "\n");
  };
  const SolvedFiles count = solve_files(request, warnings.list);
  if (count.failed > 0) return Exit::bad_input;
  return count.unscheduled > 0 ? Exit::negative : Exit::done;
}

/// CLI11 would read -1 as the largest unsigned number.
std::string whole_number(const std::string& text) {
  const bool plain = !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
  return plain ? "" : fmt::format("found '{}', expected a whole number", text);
}

Action define_solve(CLI::App& app) {
  const auto flags = std::make_shared<SolveFlags>();
  SolveOptions& options = flags->request.options;
  const auto count = [&](const char* name, auto& value, const char* help) {
    return app.add_option(name, value, help)->check(whole_number)->type_name("N");
  };
  app.add_option("INSTANCE", flags->instances,
                 "Instances in any format, or folders of them; - is standard input")
      ->required();
  app.add_option(
      "-o,--output", flags->output,
      "The schedule file: .json, .yaml, .csv or .xlsx (default: JSON on standard output). "
      "For several instances, a folder");
  app.add_option("--algorithm", flags->algorithm, "auto (default), exact, spmt1 or tabu");
  app.add_option("--time-limit", options.time_limit, "Seconds (default: 10 for auto, else none)");
  count("--schedules", options.schedules, "Stop after this many passes; the result then repeats");
  count("--conflicts", options.conflicts,
        "The budget of the exact methods; the result then repeats");
  count("--threads", options.threads, "For the heuristic search (default: 1; 0 is one per core)");
  count("--seed", options.seed, "Default: 1");
  count("--memory-limit", options.memory_limit_mb,
        "Megabytes for tables and encodings (default: 2048)");
  app.add_option("--warm-start", flags->warm_start, "A schedule file to begin from");
  add_mode_rule_flag(app, flags->request.mode_rule);
  add_reading_flags(app, flags->request.reading);
  auto* proof =
      app.add_option("--proof", flags->request.proof,
                     "Write PREFIX.cnf and PREFIX.drat for the lower bound or the infeasibility")
          ->type_name("PREFIX");
  count("--proof-before", flags->request.proof_before,
        "Prove instead that no schedule ends before N")
      ->needs(proof);
  app.add_flag("--no-explanation", flags->no_explanation,
               "Do not say why an instance is infeasible");

  const std::string paper = "For spmt1 and tabu";
  app.add_option("--neighbourhoods", flags->neighbourhoods,
                 "In order, of insert, 2swap and 3select (default: 3select,2swap)")
      ->group(paper);
  count("--passes", options.paper.passes, "Per call of SPMT1 or SPMT2 (default: 500)")
      ->group(paper);
  count("--iterations", options.paper.iterations,
        "In all, split over the neighbourhoods (default: 100)")
      ->group(paper);
  count("--tabu-length", options.paper.tabu_length, "Default: 50, and 10 for 3select")
      ->group(paper);
  app.add_flag("--all-neighbours", options.paper.all_neighbours,
               "Also try neighbours that put an activity before a predecessor")
      ->group(paper);
  app.footer(
      "Examples:\n  tauplus solve samples/example.yaml --time-limit 5 -o schedule.json\n"
      "  tauplus solve samples/bases --time-limit 1 -o schedules");
  return [flags] { return run_solve(*flags); };
}

const Command solve_command{
    "solve", "Find a short schedule, prove it optimal, or say why there is none", define_solve};

}  // namespace
}  // namespace tauplus::cli
