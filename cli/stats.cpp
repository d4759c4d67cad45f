#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <memory>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/stats_table.hpp"
#include "formats/text/files.hpp"
#include "model/error.hpp"
#include "solver/lower_bound.hpp"

namespace tauplus::cli {
namespace {

struct StatsFlags {
  std::vector<std::string> paths;
  std::optional<ModeRule> mode_rule;
  std::size_t threads = 0;
  bool json = false;
  bool csv = false;
};

struct StatsOutcome {
  StatsRow row;
  Warnings warnings;
  std::string error;
};

StatsRow measure_file(const std::filesystem::path& path, std::optional<ModeRule> rule,
                      Warnings& warnings) {
  return stats_row(read_any_instance(load_source(path), warnings), rule,
                   [](const Instance& instance) { return lower_bound(instance); });
}

std::vector<std::filesystem::path> stats_files(const std::vector<std::string>& paths) {
  std::vector<std::filesystem::path> files;
  for (const std::string& path : paths) {
    std::error_code failure;
    std::vector<std::filesystem::path> found;
    if (std::filesystem::is_directory(path, failure)) found = instance_files(path);
    if (found.empty()) found.emplace_back(path);
    files.insert(files.end(), found.begin(), found.end());
  }
  return files;
}

std::vector<StatsOutcome> measure_files(std::span<const std::filesystem::path> files,
                                        const StatsFlags& flags) {
  std::vector<StatsOutcome> outcomes(files.size());
  parallel_for(files.size(), flags.threads, [&](std::size_t k) {
    try {
      std::error_code failure;
      if (std::filesystem::is_directory(files[k], failure)) {
        throw Error(files[k].native(), 0, "found no instances in the folder");
      }
      outcomes[k].row = measure_file(files[k], flags.mode_rule, outcomes[k].warnings);
    } catch (const Error& error) {
      outcomes[k].error = error.what();
    }
  });
  return outcomes;
}

Exit run_stats(const StatsFlags& flags) {
  const std::vector<std::filesystem::path> files = stats_files(flags.paths);
  constexpr std::size_t batch = 256;
  std::vector<StatsRow> table;
  std::size_t measured = 0;
  for (std::size_t first = 0; first < files.size(); first += batch) {
    const auto some = std::span(files).subspan(first, std::min(batch, files.size() - first));
    for (StatsOutcome& outcome : measure_files(some, flags)) {
      warn_all(outcome.warnings);
      if (!outcome.error.empty()) {
        fmt::print(stderr, "tauplus: error: {}\n", outcome.error);
        continue;
      }
      if (++measured == 1 && flags.csv) fmt::print("{}", stats_csv_header(outcome.row));
      if (flags.csv || flags.json) {
        fmt::print("{}", flags.csv ? stats_csv(outcome.row) : stats_json(outcome.row));
      } else {
        table.push_back(std::move(outcome.row));
      }
    }
  }
  fmt::print("{}", stats_table(table));
  return measured == files.size() ? Exit::done : Exit::bad_input;
}

Action define_stats(CLI::App& app) {
  auto flags = std::make_shared<StatsFlags>();
  app.add_option("INSTANCE", flags->paths, "Instance files, or folders of them")->required();
  auto* json = app.add_flag("--json", flags->json, "One JSON object a line");
  app.add_flag("--csv", flags->csv, "A CSV table")->excludes(json);
  add_mode_rule_flag(app, flags->mode_rule);
  app.add_option("--threads", flags->threads, "Files at a time (default: one per core)")
      ->check(CLI::Range(0, 4096));
  app.footer("Example:\n  tauplus stats samples/bases --csv");
  return [flags] { return run_stats(*flags); };
}

const Command stats_command{"stats", "Measure instances: network, resource and lag indicators",
                            define_stats};

}  // namespace
}  // namespace tauplus::cli
