#include "workflows/convert.hpp"

#include <memory>
#include <string>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"

namespace tauplus::cli {
namespace {

struct ConvertFlags {
  std::string instance, output, format;
  ConvertOptions options;
};

Exit run_convert(ConvertFlags& flags) {
  if (!flags.format.empty()) flags.options.format = parse_instance_format(flags.format);
  PrintedWarnings warnings;
  convert_file(flags.instance, flags.output, flags.options, warnings.list);
  return Exit::done;
}

Action define_convert(CLI::App& app) {
  auto flags = std::make_shared<ConvertFlags>();
  app.add_option("INSTANCE", flags->instance, "An instance in any format, or - for standard input")
      ->required();
  app.add_option("-o,--output", flags->output,
                 "The file to write, or - for standard output; a further .gz compresses it")
      ->type_name("FILE")
      ->required();
  app.add_option("--format", flags->format,
                 "json, yaml, sm, mm, smt, rcp, sch, dzn, or a solver's model: lp, mps, mzn "
                 "(default: the extension of FILE)")
      ->type_name("NAME");
  add_mode_rule_flag(app, flags->options.mode_rule);
  add_reading_flags(app, flags->options.reading);
  CLI::Option* const horizon =
      app.add_option("--horizon", flags->options.horizon, "Set the horizon")->type_name("PERIODS");
  app.add_flag("--drop-horizon", flags->options.writing.drop_horizon, "Leave the horizon out")
      ->excludes(horizon);
  app.add_flag("--renumber", flags->options.writing.renumber,
               "Number the activities in order where the format has no ids");
  app.add_flag("--add-dummies", flags->options.writing.add_dummies,
               "Add a source and a sink, if there are none, in rcp and dzn too");
  app.footer(
      "A conversion that would lose a feature is refused.\n\n"
      "Example:\n  tauplus convert samples/bases/base-1.sm -o base-1.json");
  return [flags] { return run_convert(*flags); };
}

const Command convert_command{
    "convert", "Write an instance in another format, or as a solver's model", define_convert};

}  // namespace
}  // namespace tauplus::cli
