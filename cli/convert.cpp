#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/text/files.hpp"
#include "formats/text/gzip.hpp"
#include "model/error.hpp"

namespace tauplus::cli {
namespace {

struct ConvertFlags {
  std::string instance, output, format;
  std::optional<ModeRule> mode_rule;
  std::optional<Time> horizon;
  WriteOptions options;
};

InstanceFormat convert_target(const ConvertFlags& flags) {
  if (!flags.format.empty()) return parse_instance_format(flags.format);
  if (flags.output == "-" || flags.output == "/dev/stdout") return InstanceFormat::json;
  std::filesystem::path name = flags.output;
  if (name.extension() == ".gz") name = name.stem();
  try {
    return parse_instance_format(name.extension().native());
  } catch (const Error& error) {
    throw Error(flags.output, 0, error.what() + std::string(" as the extension or with --format"));
  }
}

Exit run_convert(const ConvertFlags& flags) {
  const InstanceFormat format = convert_target(flags);
  Instance instance = load_instance(flags.instance, flags.mode_rule);
  if (flags.horizon) {
    InstanceData data = instance.data();
    data.horizon = flags.horizon;
    instance = Instance(std::move(data));
  }
  Warnings warnings;
  std::string content;
  try {
    content = write_instance(instance, format, flags.options, warnings);
  } catch (const Error& error) {
    throw Error(flags.instance, 0, error.what());
  }
  if (flags.output.ends_with(".gz")) content = gzip(content);
  write_file(flags.output, content);
  warn_all(warnings);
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
                 "json, yaml, sm, smt, rcp, sch, dzn, or a solver's model: lp, mps, mzn "
                 "(default: the extension of FILE)")
      ->type_name("NAME");
  add_mode_rule_flag(app, flags->mode_rule);
  CLI::Option* const horizon =
      app.add_option("--horizon", flags->horizon, "Set the deadline")->type_name("PERIODS");
  app.add_flag("--drop-horizon", flags->options.drop_horizon, "Leave the deadline out")
      ->excludes(horizon);
  app.add_flag("--renumber", flags->options.renumber,
               "Number the activities in order where the format has no ids");
  app.add_flag("--add-dummies", flags->options.add_dummies,
               "Add a source and a sink, if there are none, in sm, smt, rcp and dzn");
  app.footer(
      "A conversion that would lose a feature is refused.\n\n"
      "Example:\n  tauplus convert samples/bases/base-1.sm -o base-1.json");
  return [flags] { return run_convert(*flags); };
}

const Command convert_command{
    "convert", "Write an instance in another format, or as a solver's model", define_convert};

}  // namespace
}  // namespace tauplus::cli
