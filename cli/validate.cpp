#include <fmt/format.h>

#include <cstdio>
#include <memory>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "workflows/check/verdict_text.hpp"

namespace tauplus::cli {
namespace {

struct ValidateFlags {
  std::string instance;
  std::string schedule;
  bool json = false;
  bool csv = false;
  bool require_all = false;
  std::size_t max_violations = 0;
  CheckOptions options;
};

Exit run_validate(const ValidateFlags& flags) {
  const Verdicts all = check_paths(flags.instance, flags.schedule, flags.options);
  warn_all(all.notes);
  for (const Verdict& verdict : all.verdicts) {
    warn_all(verdict.warnings);
    if (!verdict.error.empty()) print_text(stderr, "tauplus: error: " + verdict.error + "\n");
    if (flags.csv) continue;
    fmt::print("{}",
               flags.json ? verdict_json(verdict) : verdict_text(verdict, flags.max_violations));
  }
  if (flags.csv) print_text(stdout, verdicts_csv(all));
  std::fflush(stdout);
  if (!all.unscheduled.empty()) warn(unscheduled_text(all));
  if (all.single && !flags.json && !flags.csv && all.count(Verdict::Outcome::invalid) > 0)
    fmt::print(stderr,
               "`tauplus repair` finds the valid schedule that moves the fewest activities\n");
  if (!all.single) fmt::print(flags.json || flags.csv ? stderr : stdout, "{}", summary_text(all));
  const Verdict::Outcome overall = all.overall(flags.require_all);
  if (overall == Verdict::Outcome::unreadable) return Exit::bad_input;
  return overall == Verdict::Outcome::valid ? Exit::done : Exit::negative;
}

Action define_validate(CLI::App& app) {
  const auto flags = std::make_shared<ValidateFlags>();
  app.add_option("instance", flags->instance, "An instance, a folder of them, or a family's folder")
      ->required();
  app.add_option(
      "schedule", flags->schedule,
      "A schedule, a folder of them or a results table; a family's witnesses by default");
  auto* json = app.add_flag("--json", flags->json, "Print one JSON report a line");
  app.add_flag("--csv", flags->csv, "Print a table with a row for each verdict")->excludes(json);
  app.add_flag("--gap", flags->options.gap, "Show each valid schedule's gap to a lower bound");
  app.add_flag("--require-all", flags->require_all, "Exit with 1 if an instance has no schedule");
  app.add_option("--max-violations", flags->max_violations,
                 "Print at most this many sentences for a schedule")
      ->type_name("N");
  app.add_option("--threads", flags->options.threads,
                 "For a folder or table; one per core by default")
      ->type_name("N");
  add_mode_rule_flag(app, flags->options.mode_rule);
  add_reading_flags(app, flags->options);
  app.footer("Example:\n  tauplus validate samples/example.yaml samples/example.schedule.csv");
  return [flags] { return run_validate(*flags); };
}

const Command validate_command{"validate", "Check schedules against their instances",
                               define_validate};

}  // namespace
}  // namespace tauplus::cli
