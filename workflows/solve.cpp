#include "workflows/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <stdexcept>

#include "formats/instance/instance_io.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"
#include "model/option.hpp"
#include "solver/certificate.hpp"
#include "solver/provable_bound.hpp"
#include "validator/validator.hpp"
#include "workflows/output.hpp"
#include "workflows/stated_modes.hpp"

namespace tauplus {
namespace {

ModeChoice modes_within_budgets(const MultiModeInstance& instance, ModeRule rule) {
  ModeChoice choice = choose_modes(instance, rule);
  const std::vector<Amount> used = instance.consumption(choice);
  for (std::size_t b = 0; b < used.size(); ++b) {
    const Budget& budget = instance.budgets()[b];
    if (used[b] <= budget.limit) continue;
    throw Error(fmt::format(
        "the {} modes use {} of {}, whose limit is {}, so no schedule in them is valid; leave out "
        "{} to let the solver heed the budgets, or convert the instance with it to set them aside",
        mode_rule_name(rule), used[b], budget.name, budget.limit, spell({"modes"})));
  }
  return choice;
}

/// Solving has none of the options that a refusal would name.
StatedSchedule read_warm_start(const Source& source, const MultiModeInstance& instance) {
  try {
    return read_schedule(source, instance.base(), with_modes_of(instance, {}));
  } catch (const AmbiguousInput& doubt) {
    std::string_view message = doubt.what();
    throw Error(fmt::format("{}; repair has options to read it, and writes a plain schedule",
                            text::take_line(message)));
  }
}

void take_warm_start(const Source& source, const MultiModeInstance& instance, SolveOptions& options,
                     Warnings& warnings) {
  const StatedSchedule stated = read_warm_start(source, instance);
  if (states_all_modes(instance, stated)) options.warm_modes = stated_modes(instance, stated);
  const bool lacks_modes = instance.has_choices() && options.warm_modes.empty();
  options.warm_start = options.warm_modes.empty()
                           ? complete_starts(instance.base(), stated)
                           : complete_starts(instance.with_modes(options.warm_modes), stated);
  if (lacks_modes || !validate(instance, *options.warm_start, options.warm_modes).valid()) {
    warnings.push_back(source.name +
                       ": not a valid schedule, so it gives only an order to start from");
  }
}

/// Calls `work`, and puts the file's name before its errors.
template <typename Work>
auto naming_file(const std::string& file, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Error(file, 0, error.what());
  }
}

}  // namespace

Solved solve_instance(const MultiModeInstance& instance, const SolveRequest& request,
                      Warnings& warnings) {
  const std::string& file = request.file.empty() ? instance.base().name() : request.file;
  Solved solved;
  std::optional<MultiModeInstance> fixed;
  if (request.mode_rule && instance.has_choices()) {
    solved.fixed_modes =
        naming_file(file, [&] { return modes_within_budgets(instance, *request.mode_rule); });
    fixed.emplace(instance.with_modes(solved.fixed_modes));
  }
  const MultiModeInstance& searched = fixed ? *fixed : instance;
  SolveOptions options = request.options;
  if (request.warm_start) take_warm_start(*request.warm_start, searched, options, warnings);
  solved.run = naming_file(file, [&] { return solve(searched, options); });
  warnings.insert(warnings.end(), solved.run.notes.begin(), solved.run.notes.end());

  Solution& solution = solved.solution = solved.run.solution;
  if (!solved.fixed_modes.empty()) {
    solution = {solution.starts ? Status::feasible : Status::unknown, solution.starts};
    if (solution.starts) solution.modes = solved.fixed_modes;
  }
  require_certain_infeasibility(solution, file, request.doubts);
  if (solution.starts) solved.makespan = checked_makespan(instance, solution);
  return solved;
}

Time checked_makespan(const MultiModeInstance& instance, const Solution& solution) {
  const Report report = validate(instance, solution.starts.value(), solution.modes);
  if (report.valid()) return report.makespan;
  throw std::logic_error("internal error: the validator rejects the solver's schedule: " +
                         describe(report.violations.front()));
}

void require_certain_infeasibility(const Solution& solution, const std::string& file,
                                   const Warnings& doubts) {
  if (solution.status != Status::infeasible || doubts.empty()) return;
  throw Error(file, 0,
              fmt::format("there is no schedule for the instance as it was read, but the reading "
                          "is in doubt:\n  {}",
                          fmt::join(doubts, "\n  ")));
}

std::string write_proof(const MultiModeInstance& instance, const Solved& solved,
                        const std::string& prefix, std::optional<Time> before,
                        const SolveOptions& options) {
  const std::optional<Time> end = before ? before : solved.run.solution.lower_bound;
  const auto prove = [&](std::optional<Time> claim, const SolveOptions& limits) {
    return solved.fixed_modes.empty()
               ? certify(instance, claim, limits)
               : certify(instance.with_modes(solved.fixed_modes), claim, limits);
  };
  Certificate certificate;
  try {
    certificate = prove(end, options);
  } catch (const Error& error) {
    const Time provable = before || !end ? 0 : solver::provable_bound(*end, options, prove);
    if (provable == 0) throw;
    throw Error(fmt::format(
        "{}. The bound holds, but the search has more methods than the SAT solver that writes "
        "proofs. Raise the limits, or ask for what it can prove within them: {}",
        error.what(), spell({"proof_before", std::to_string(provable)})));
  }
  write_file(prefix + ".cnf", certificate.formula);
  write_file(prefix + ".drat", certificate.proof);
  return fmt::format("{0}.cnf and {0}.drat prove that {1}{2}", prefix,
                     end ? fmt::format("no schedule ends before {}", *end) : "there is no schedule",
                     solved.fixed_modes.empty() ? "" : " in the chosen modes");
}

std::string schedule_file_text(const std::filesystem::path& file, const MultiModeInstance& instance,
                               const Solution& solution) {
  const std::string extension = format_extension(file);
  require_schedule_name(file);
  if (extension == ".csv") return write_schedule_csv(instance, solution);
  if (extension == ".xlsx") return write_schedule_xlsx(instance, solution);
  if (extension == ".yaml" || extension == ".yml") return write_schedule_yaml(instance, solution);
  return write_schedule(instance, solution);
}

std::string solve_summary(const std::string& name, const Solved& solved) {
  const Solution& found = solved.run.solution;
  std::string text = fmt::format("{}: {}", name, to_string(found.status));
  if (found.status == Status::unknown) text += " (no schedule found, and none ruled out)";
  if (solved.makespan) text += fmt::format(", makespan {}", *solved.makespan);
  if (found.lower_bound) text += fmt::format(", lower bound {}", *found.lower_bound);
  if (!solved.fixed_modes.empty()) text += " in the chosen modes";
  text += fmt::format(" ({:.2f} s, {} schedule{}, {} conflict{})\n", solved.run.seconds,
                      solved.run.schedules, solved.run.schedules == 1 ? "" : "s",
                      solved.run.conflicts, solved.run.conflicts == 1 ? "" : "s");
  if (found.explanation) {
    for (const std::string& sentence : found.explanation->sentences) text += "  " + sentence + "\n";
  }
  return text;
}

}  // namespace tauplus
