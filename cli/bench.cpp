#include <fmt/format.h>

#include <cstdio>
#include <memory>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "workflows/campaign/campaign.hpp"

namespace tauplus::cli {
namespace {

struct BenchFlags {
  std::string instances, output, shard, bounds;
  std::string plots = "svg";
  CampaignOptions options;
};

/// As Slurm's --array takes them: "2,5 of 8".
std::string missing_list(const std::vector<Shard>& shards) {
  std::string text;
  for (std::size_t k = 0; k < shards.size(); ++k) {
    const bool last = k + 1 == shards.size();
    text += std::to_string(shards[k].number);
    const bool series_goes_on =
        !last && shards[k + 1].count == shards[k].count && shards[k + 1].number > shards[k].number;
    text += series_goes_on ? "," : fmt::format(" of {}{}", shards[k].count, last ? "" : " and ");
  }
  return text;
}

Exit report_campaign(const CampaignSummary& summary, const BenchFlags& flags) {
  const CampaignOptions& options = flags.options;
  warn_all(summary.warnings);
  if (!summary.missing.empty()) {
    fmt::print(stderr, "tauplus: missing shards: {}; run them and merge again\n",
               missing_list(summary.missing));
    return Exit::negative;
  }
  print_text(stdout, summary.tables);
  std::fflush(stdout);
  warn_all(summary.failures);
  if (!options.solvers.empty() && !options.merge) {
    fmt::print(stderr, "runs made: {}; stored before: {}\n", summary.made, summary.resumed);
  }
  if (summary.left > 0) {
    warn(fmt::format("stopped; the same command makes the remaining runs ({})", summary.left));
    return Exit::negative;
  }
  if (options.shard) {
    fmt::print(stderr, "shard {} is done; when all are, run bench with --merge\n", flags.shard);
  } else {
    fmt::print(stderr, "report: {}\n", (options.output / "report.html").string());
  }
  return Exit::done;
}

Exit run_bench(BenchFlags flags) {
  CampaignOptions& options = flags.options;
  options.instances = flags.instances;
  options.output = flags.output;
  if (!flags.shard.empty()) options.shard = parse_shard(flags.shard);
  if (!flags.bounds.empty()) options.bounds = flags.bounds;
  options.plots = parse_picture_format(flags.plots);
  options.stop = catch_interrupts();
  ProgressLine progress;
  options.on_progress = [&](std::size_t done, std::size_t due) {
    progress.show(fmt::format("run {} of {}", done, due));
  };
  const CampaignSummary summary = run_campaign(options);
  progress.clear();
  return report_campaign(summary, flags);
}

Action define_bench(CLI::App& app) {
  const auto flags = std::make_shared<BenchFlags>();
  CampaignOptions& options = flags->options;
  app.add_option("instances", flags->instances, "A family, or any folder of instances")->required();
  app.add_option("-o,--output", flags->output, "The folder of results; a campaign in it is resumed")
      ->required();
  app.add_option("--solver", options.solvers,
                 "spmt1, tabu, tabu:A,B, auto, exact, sat, branching, learning, or NAME=COMMAND "
                 "with {instance} or "
                 "{instance:FORMAT}, {output}, {seed} and {time_limit}; repeat for each")
      ->allow_extra_args(false);
  app.add_option("--time-limit", options.time_limit, "Seconds for each run")->capture_default_str();
  app.add_option("--grace", options.grace,
                 "Further seconds until a solver is ended (default: 2 and a tenth of the limit)");
  app.add_option("--seeds,--seed", options.seeds, "A run for each, as in 1,2,3 (default: 1)")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::Range(std::int64_t{0}, INT64_MAX).description(""));
  app.add_option("-j,--jobs", options.jobs, "Runs at a time; 0 is one per core")
      ->capture_default_str()
      ->check(CLI::Range(0, 4096).description(""));
  app.add_option("--bounds", flags->bounds,
                 "A table of published makespans, as CSV or from PSPLIB, for the gaps");
  app.add_option("--plots", flags->plots, "pdf or png: the plots in this format, besides SVG");
  app.add_flag("--retry-failed", options.retry_failed,
               "Repeat the runs that failed, and keep the others even if the command changed");
  auto* const shard =
      app.add_option("--shard", flags->shard, "I/N: only part I of N of the instances");
  app.add_flag("--merge", options.merge, "Check that all shards are done, and write the results")
      ->excludes(shard);
  add_mode_rule_flag(app, options.mode_rule);
  add_reading_flags(app, options.read);
  app.footer(
      "Example:\n"
      "  tauplus bench samples/bases -o results --time-limit 1 --solver spmt1 --solver auto \\\n"
      "    --solver 'mine=tauplus solve {instance} -o {output} --seed {seed} --schedules 100'");
  return [flags] { return run_bench(*flags); };
}

const Command bench_command{"bench", "Run solvers over a family, check them, and report",
                            define_bench};

}  // namespace
}  // namespace tauplus::cli
