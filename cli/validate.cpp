#include <fmt/core.h>

#include <cstdio>
#include <filesystem>
#include <memory>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "model/error.hpp"
#include "solver/lower_bound.hpp"
#include "workflows/check/verdict_text.hpp"

namespace tauplus::cli {
namespace {

struct ValidateFlags {
  std::string instance;
  std::string schedule;
  bool json = false;
  bool gap = false;
  bool require_all = false;
  std::size_t max_violations = 0;
  CheckOptions options;
};

CheckOptions check_options(const ValidateFlags& flags) {
  CheckOptions options = flags.options;
  if (flags.gap) {
    options.lower_bound = [](const Instance& instance, Time known) {
      return lower_bound(instance, known);
    };
  }
  return options;
}

void print_verdict(const Verdict& verdict, const ValidateFlags& flags) {
  warn_all(verdict.warnings);
  if (!verdict.error.empty()) fmt::print(stderr, "tauplus: error: {}\n", verdict.error);
  fmt::print("{}",
             flags.json ? verdict_json(verdict) : verdict_text(verdict, flags.max_violations));
}

Exit validate_many(const ValidateFlags& flags) {
  const Verdicts all =
      check_all(flags.instance, flags.schedule.empty() ? flags.instance : flags.schedule,
                check_options(flags));
  for (const Verdict& verdict : all.verdicts) print_verdict(verdict, flags);
  std::fflush(stdout);
  if (!all.unscheduled.empty()) warn(unscheduled_text(all));
  fmt::print(flags.json ? stderr : stdout, "{}", summary_text(all));
  if (all.count(Verdict::Outcome::unreadable) > 0) return Exit::bad_input;
  const bool lacking = all.verdicts.empty() || (flags.require_all && !all.unscheduled.empty());
  return lacking || all.count(Verdict::Outcome::valid) < all.verdicts.size() ? Exit::negative
                                                                             : Exit::done;
}

Exit run_validate(const ValidateFlags& flags) {
  if (std::filesystem::is_directory(flags.instance) ||
      std::filesystem::is_directory(flags.schedule)) {
    return validate_many(flags);
  }
  if (flags.schedule.empty()) throw Error("a schedule is needed after the instance");
  const Verdict verdict = check_files(flags.instance, flags.schedule, check_options(flags));
  print_verdict(verdict, flags);
  return verdict.outcome == Verdict::Outcome::valid ? Exit::done : Exit::negative;
}

Action define_validate(CLI::App& app) {
  const auto flags = std::make_shared<ValidateFlags>();
  app.add_option("instance", flags->instance, "An instance, a folder of them, or a family's folder")
      ->required();
  app.add_option(
      "schedule", flags->schedule,
      "A schedule, a folder of them or a results table; a family's witnesses by default");
  app.add_flag("--json", flags->json, "Print one JSON report a line");
  app.add_flag("--gap", flags->gap, "Show each valid schedule's gap to a lower bound");
  app.add_flag("--require-all", flags->require_all, "Exit with 1 if an instance has no schedule");
  app.add_option("--max-violations", flags->max_violations,
                 "Print at most this many sentences for a schedule")
      ->type_name("N");
  app.add_option("--threads", flags->options.threads,
                 "For a folder or table; one per core by default")
      ->type_name("N");
  add_mode_rule_flag(app, flags->options.mode_rule);
  add_schedule_flags(app, flags->options.schedule);
  app.footer("Example:\n  tauplus validate samples/example.yaml samples/example.schedule.csv");
  return [flags] { return run_validate(*flags); };
}

const Command validate_command{"validate", "Check schedules against their instances",
                               define_validate};

}  // namespace
}  // namespace tauplus::cli
