#include "workflows/evolve/evolve.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/command.hpp"
#include "cli/terminal.hpp"

namespace tauplus::cli {
namespace {

struct EvolveFlags {
  std::string config, folder, shard;
  ConfigOverrides overrides;
  FamilyOptions options;
};

EvolutionSummary evolve_with_progress(EvolveFlags flags) {
  PrintedWarnings warnings;
  if (!flags.shard.empty()) flags.options.shard = parse_shard(flags.shard);
  const Family family(load_config(flags.config, flags.overrides, warnings.list), warnings.list);
  warnings.print();
  ProgressLine line;
  flags.options.stop = catch_interrupts();
  flags.options.on_progress = [&](std::size_t done, std::size_t total) {
    line.show(fmt::format("measured {} of {} instances", done, total));
  };
  return evolve_family(family, flags.folder, flags.options, warnings.list);
}

Exit run_evolve(const EvolveFlags& flags) {
  const EvolutionSummary summary = evolve_with_progress(flags);
  warn_all(summary.failures);
  if (summary.stopped) {
    fmt::print(stderr, "tauplus: interrupted; the same command completes {}\n", flags.folder);
    return Exit::negative;
  }
  if (summary.unfinished > 0) {
    fmt::print("shard {} is done; {} of the {} cells in {} wait for other shards\n", flags.shard,
               summary.unfinished, summary.cells, flags.folder);
    return Exit::done;
  }
  fmt::print("{} instance{} in {}", summary.instances, summary.instances == 1 ? "" : "s",
             flags.folder);
  if (summary.empty > 0) fmt::print("; no winner in {} of {} cells", summary.empty, summary.cells);
  print_text(stdout, "\n" + summary.verdict + (summary.verdict.empty() ? "" : "\n"));
  return Exit::done;
}

Action define_evolve(CLI::App& app) {
  auto flags = std::make_shared<EvolveFlags>();
  app.add_option("CONFIG", flags->config, "A family's config with an evolve section")->required();
  app.add_option("-o,--output", flags->folder, "The family's folder")->type_name("DIR")->required();
  app.add_option("--base", flags->overrides.bases, "Base files, in place of the config's")
      ->type_name("GLOB");
  app.add_option("--set", flags->overrides.settings, "Change one key of the config")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
  app.add_option("--threads", flags->options.threads, "Cells at a time. Default: one per core")
      ->check(CLI::Range(0, 4096));
  app.add_option("--shard", flags->shard, "Evolve only part I of N of the map's cells")
      ->type_name("I/N");
  app.add_flag("--force", flags->options.force,
               "Replace another family, or write beside other files");
  app.footer(
      "The same command goes on after an interruption.\n\n"
      "Example:\n"
      "  tauplus evolve samples/evolve-apart.yaml -o apart --set evolve.steps=5 \\\n"
      "    --set evolve.map.x.bins=1 --set evolve.map.y.bins=2");
  return [flags] { return run_evolve(*flags); };
}

const Command evolve_command{"evolve", "Evolve instances that are hard, or that set solvers apart",
                             define_evolve};

}  // namespace
}  // namespace tauplus::cli
