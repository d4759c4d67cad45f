#include "workflows/stats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <memory>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "model/error.hpp"
#include "workflows/output.hpp"

namespace tauplus::cli {
namespace {

struct StatsFlags {
  std::vector<std::string> paths, indicators;
  std::string output;
  StatsOptions options;
  bool json = false;
  bool csv = false;
};

/// Shows what went wrong with each file, and hands on the others.
Exit measure_all(const StatsFlags& flags, const std::function<void(Measurement&&)>& take) {
  Exit status = Exit::done;
  const auto sort_out = [&](Measurement&& result) {
    warn_all(result.warnings);
    if (result.row) return take(std::move(result));
    fmt::print(stderr, "tauplus: error: {}\n", result.error);
    status = Exit::bad_input;
  };
  measure_paths({flags.paths.begin(), flags.paths.end()}, flags.options, sort_out, flags.output);
  return status;
}

Exit plot_stats(StatsFlags flags, PictureFormat format) {
  flags.options.bound = std::ranges::count(flags.indicators, "lower_bound") > 0;
  std::vector<IndicatorSet> sets;
  const Exit status =
      measure_all(flags, [&](Measurement&& result) { add_to_sets(std::move(result), sets); });
  write_output(flags.output, plot_indicators(sets, format, flags.indicators));
  return status;
}

Exit list_stats(const StatsFlags& flags) {
  std::vector<StatsRow> table;
  std::string text;
  bool first = true;
  const Exit status = measure_all(flags, [&](Measurement&& result) {
    if (!flags.indicators.empty()) result.row = with_columns(*result.row, flags.indicators);
    if (std::exchange(first, false) && flags.csv) text += stats_csv_header(*result.row);
    if (flags.csv || flags.json) {
      text += flags.csv ? stats_csv(*result.row) : stats_json(*result.row);
    } else {
      table.push_back(std::move(*result.row));
    }
    if (flags.output.empty()) print_text(stdout, std::exchange(text, {}));
  });
  text += stats_table(table);
  if (flags.output.empty()) {
    print_text(stdout, text);
  } else if (!first) {
    write_output(flags.output, text);
  }
  return status;
}

Exit run_stats(StatsFlags flags) {
  if (flags.output == "-") flags.output.clear();
  const std::string extension = format_extension(flags.output);
  const bool chosen = flags.csv || flags.json;
  if (extension == ".svg" || extension == ".pdf" || extension == ".png") {
    if (chosen) throw Error(flags.output, 0, "a picture does not go with --csv or --json");
    return plot_stats(flags, parse_picture_format(extension));
  }
  if (!chosen && !flags.output.empty()) {
    flags.csv = extension == ".csv";
    flags.json = extension == ".json" || extension == ".jsonl";
    if (!flags.csv && !flags.json && extension != ".txt") {
      throw Error(flags.output, 0, "expected the extension .svg, .pdf, .png, .csv, .json or .txt");
    }
  }
  return list_stats(flags);
}

Action define_stats(CLI::App& app) {
  auto flags = std::make_shared<StatsFlags>();
  app.add_option("INSTANCE", flags->paths, "Instance files, or folders of them")->required();
  app.add_option("-o,--output", flags->output,
                 "A picture of the folders on the same axes (.svg, .pdf, .png), or the table "
                 "(.csv, .json, .txt)")
      ->type_name("FILE");
  app.add_option("--indicators", flags->indicators,
                 "The columns of the table, or the panels of the picture")
      ->type_name("A,B,...")
      ->delimiter(',')
      ->allow_extra_args(false);
  auto* json = app.add_flag("--json", flags->json, "One JSON object a line");
  app.add_flag("--csv", flags->csv, "A CSV table")->excludes(json);
  add_mode_rule_flag(app, flags->options.mode_rule);
  add_reading_flags(app, flags->options.reading);
  app.add_option("--threads", flags->options.threads, "Files at a time (default: one per core)")
      ->check(CLI::Range(0, 4096));
  app.footer(
      "Examples:\n  tauplus stats samples/bases --csv\n  tauplus stats samples/bases -o bases.svg");
  return [flags] { return run_stats(*flags); };
}

const Command stats_command{"stats", "Measure instances: network, resource and lag indicators",
                            define_stats};

}  // namespace
}  // namespace tauplus::cli
