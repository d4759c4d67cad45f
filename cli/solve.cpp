#include "solver/solve.hpp"

#include <fmt/core.h>

#include <chrono>
#include <memory>
#include <stdexcept>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "formats/text/files.hpp"
#include "model/error.hpp"
#include "solver/certificate.hpp"
#include "validator/validator.hpp"

namespace tauplus::cli {
namespace {

struct SolveFlags {
  std::string instance;
  std::string output = "-";
  std::string algorithm = "auto";
  std::string neighbourhoods = "3select,2swap";
  std::optional<ModeRule> mode_rule;
  std::string warm_start;
  std::string proof;
  std::optional<Time> proof_before;
  bool no_explanation = false;
  SolveOptions options;
};

/// What is solved. `modes` is empty unless a rule chose among several.
struct Task {
  Instance instance;
  ModeChoice modes;
};

Task load_task(const SolveFlags& flags) {
  const Source source = load_source(flags.instance);
  Warnings warnings;
  MultiModeInstance all = read_any_instance(source, warnings);
  if (!all.has_choices()) {
    Task task{single_mode(std::move(all), source.name, warnings)};
    warn_all(warnings);
    return task;
  }
  Task task{single_mode(all, source.name, warnings, flags.mode_rule),
            choose_modes(all, flags.mode_rule.value())};
  warn_all(warnings);
  const std::vector<Amount> used = all.consumption(task.modes);
  for (std::size_t b = 0; b < used.size(); ++b) {
    if (used[b] <= all.budgets()[b].limit) continue;
    throw Error(source.name, 0,
                "no schedule in these modes is valid; to set the budgets aside, "
                "solve the result of `tauplus convert --modes`");
  }
  return task;
}

/// A proof holds for the chosen modes only, and others may do better.
Solution without_proofs(const Solution& solution) {
  return {solution.starts ? Status::feasible : Status::unknown, solution.starts};
}

void write_result(const Task& task, const Solution& solution, const std::string& file) {
  if (!file.ends_with(".csv")) {
    write_file(file, write_schedule(task.instance, solution, task.modes));
  } else if (solution.starts) {
    write_file(file, write_schedule_csv(task.instance, solution, task.modes));
  } else {
    warn(fmt::format("{}: not written, because there is no schedule to put in a table", file));
  }
}

/// Fails now, not after the search, where the result could not be written.
void require_folder_of(const std::string& file) {
  const auto folder = std::filesystem::path(file).parent_path();
  if (!folder.empty() && !std::filesystem::is_directory(folder)) {
    throw Error(file, 0, "cannot write: its folder does not exist");
  }
}

SolveResult solve_with_progress(const Instance& instance, const std::string& file,
                                SolveOptions options) {
  ProgressLine line;
  options.on_progress = [&](const SolveProgress& now) {
    line.show(fmt::format("{:.1f} s  {} schedules  makespan {}  lower bound {}", now.seconds,
                          now.schedules, now.makespan ? std::to_string(*now.makespan) : "none yet",
                          now.lower_bound));
  };
  try {
    return solve(instance, options);
  } catch (const Error& error) {
    throw Error(file, 0, error.what());
  }
}

void summarise(const Instance& instance, const SolveResult& result) {
  const Solution& solution = result.solution;
  std::string text(to_string(solution.status));
  if (solution.status == Status::unknown) text += " (no schedule found, and none ruled out)";
  if (solution.starts) text += fmt::format(", makespan {}", makespan(instance, *solution.starts));
  if (solution.lower_bound) text += fmt::format(", lower bound {}", *solution.lower_bound);
  fmt::print(stderr, "{}: {} ({:.2f} s, {} schedules, {} conflicts)\n", instance.name(), text,
             result.seconds, result.schedules, result.conflicts);
  if (!solution.explanation) return;
  for (const std::string& sentence : solution.explanation->sentences)
    fmt::print(stderr, "  {}\n", sentence);
}

void write_certificate(const Instance& instance, const Solution& solution,
                       const SolveFlags& flags) {
  const auto end = flags.proof_before ? flags.proof_before : solution.lower_bound;
  const Certificate certificate = certify(instance, end, flags.options);
  write_file(flags.proof + ".cnf", certificate.formula);
  write_file(flags.proof + ".drat", certificate.proof);
  fmt::print(stderr, "{0}.cnf and {0}.drat prove that {1}\n", flags.proof,
             end ? fmt::format("no schedule ends before {}", *end) : "there is no schedule");
}

Exit run_solve(SolveFlags& flags) {
  const auto begin = std::chrono::steady_clock::now();
  flags.options.algorithm = parse_algorithm(flags.algorithm);
  flags.options.paper.neighbourhoods = parse_neighbourhoods(flags.neighbourhoods);
  flags.options.explain = !flags.no_explanation;
  require_folder_of(flags.output);
  require_folder_of(flags.proof);
  const Task task = load_task(flags);
  const Instance& instance = task.instance;
  flags.options.stop = catch_interrupts();
  SolveOptions options = flags.options;
  if (!flags.warm_start.empty()) {
    options.warm_start =
        complete_starts(instance, read_schedule(load_source(flags.warm_start), instance));
    if (!validate(instance, *options.warm_start).valid()) {
      warn(fmt::format("{}: not a valid schedule, so it gives only an order to start from",
                       flags.warm_start));
    }
  }
  if (options.time_limit) {
    // Reading counts against the limit, and checking and writing take less than reading did.
    const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - begin;
    options.time_limit =
        std::max(*options.time_limit - 1.5 * reading.count(), *options.time_limit / 4);
  }

  const SolveResult result = solve_with_progress(instance, flags.instance, options);
  const Solution& solution = result.solution;
  if (solution.starts && !validate(instance, *solution.starts).valid()) {
    throw std::logic_error("internal error: the validator rejects the solver's schedule");
  }
  write_result(task, task.modes.empty() ? solution : without_proofs(solution), flags.output);
  warn_all(result.notes);
  summarise(instance, result);
  if (!task.modes.empty())
    warn("bounds and proofs hold for the chosen modes only, so the schedule file claims none");
  if (!flags.proof.empty()) write_certificate(instance, solution, flags);
  return solution.starts ? Exit::done : Exit::negative;
}

/// CLI11 would read -1 as the largest unsigned number.
std::string whole_number(const std::string& text) {
  const bool plain = !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
  return plain ? "" : fmt::format("found '{}', expected a whole number", text);
}

Action define_solve(CLI::App& app) {
  const auto flags = std::make_shared<SolveFlags>();
  SolveOptions& options = flags->options;
  const auto count = [&](const char* name, auto& value, const char* help) {
    return app.add_option(name, value, help)->check(whole_number)->type_name("N");
  };
  app.add_option("INSTANCE", flags->instance, "The instance, in any format; - is standard input")
      ->required();
  app.add_option("-o,--output", flags->output,
                 "The schedule file, .json or .csv (default: JSON on standard output)");
  app.add_option("--algorithm", flags->algorithm, "auto (default), exact, spmt1 or tabu");
  app.add_option("--time-limit", options.time_limit, "Seconds (default: 10 for auto, else none)");
  count("--schedules", options.schedules, "Stop after this many passes; the result then repeats");
  count("--conflicts", options.conflicts, "The SAT solver's budget; the result then repeats");
  count("--threads", options.threads, "For the heuristic search (default: 1; 0 is one per core)");
  count("--seed", options.seed, "Default: 1");
  count("--memory-limit", options.memory_limit_mb,
        "Megabytes for tables and encodings (default: 2048)");
  app.add_option("--warm-start", flags->warm_start, "A schedule file to begin from");
  add_mode_rule_flag(app, flags->mode_rule);
  auto* proof =
      app.add_option("--proof", flags->proof,
                     "Write PREFIX.cnf and PREFIX.drat for the lower bound or the infeasibility")
          ->type_name("PREFIX");
  count("--proof-before", flags->proof_before, "Prove instead that no schedule ends before N")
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
  app.footer("Example:\n  tauplus solve samples/example.yaml --time-limit 5 -o schedule.json");
  return [flags] { return run_solve(*flags); };
}

const Command solve_command{
    "solve", "Find a short schedule, prove it optimal, or say why there is none", define_solve};

}  // namespace
}  // namespace tauplus::cli
