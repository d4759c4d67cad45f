#include "workflows/repair.hpp"

#include <memory>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"

namespace tauplus::cli {
namespace {

struct RepairFlags {
  std::string instance, schedule, output;
  bool json = false;
  RepairRequest request;
};

Exit run_repair(RepairFlags& flags) {
  flags.request.options.stop = catch_interrupts();
  flags.request.reading = flags.request.check.reading;
  PrintedWarnings warnings;
  const auto [instance, repaired] =
      repair_files(flags.instance, flags.schedule, flags.output, flags.request, warnings.list);
  warnings.print();
  print_text(flags.output == "-" ? stderr : stdout,
             flags.json ? repair_json(instance, repaired) : repair_text(instance, repaired));
  return repaired.solution.starts ? Exit::done : Exit::negative;
}

Action define_repair(CLI::App& app) {
  const auto flags = std::make_shared<RepairFlags>();
  RepairRequest& request = flags->request;
  app.add_option("INSTANCE", flags->instance, "The instance, in any format")->required();
  app.add_option("SCHEDULE", flags->schedule, "The schedule, in any form")->required();
  app.add_option(
         "-o,--output", flags->output,
         "The repaired schedule: .json, .yaml, .csv or .xlsx (default: only list the moves)")
      ->type_name("FILE");
  app.add_option("--time-limit", request.options.time_limit, "Seconds")
      ->capture_default_str()
      ->check(CLI::Range(0.001, 1e9).description(""));
  app.add_option("--seed", request.options.seed, "Default: 1")->type_name("N");
  app.add_flag("--json", flags->json, "Print the moves as one line of JSON");
  add_mode_rule_flag(app, request.check.mode_rule);
  add_reading_flags(app, request.check);
  app.footer(
      "Example:\n  tauplus repair samples/example.yaml samples/example.broken.csv -o repaired.csv");
  return [flags] { return run_repair(*flags); };
}

const Command repair_command{"repair", "Make a schedule valid by moving the fewest activities",
                             define_repair};

}  // namespace
}  // namespace tauplus::cli
