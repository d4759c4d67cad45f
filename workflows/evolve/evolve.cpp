#include "workflows/evolve/evolve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "generator/settings/design.hpp"
#include "model/error.hpp"
#include "workflows/evolve/results.hpp"
#include "workflows/family/claim.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/extras.hpp"
#include "workflows/family/lineages.hpp"
#include "workflows/family/room.hpp"
#include "workflows/family/stored_config.hpp"

namespace tauplus {
namespace evolution {
namespace {

namespace fs = std::filesystem;

constexpr const char* map_file = "map.svg";

Jury jury_of(const generator::Settings& settings, const generator::EvolutionRecipe& recipe,
             const StopRequested& stop, Warnings& warnings) {
  try {
    return {recipe, stop, warnings};
  } catch (const Error& error) {
    settings.fail("evolve.solvers", error.what());
  }
}

/// Meets every error of the config that does not take a search to find.
Setting setting_of(const Family& family, const fs::path& folder, const StopRequested& stop,
                   Warnings& warnings) {
  if (folder.empty()) throw Error("found an empty name for the folder");
  const generator::Design& design = family.config().design();
  const generator::EvolutionRecipe recipe = generator::read_evolution(design.settings);
  Jury jury = jury_of(design.settings, recipe, stop, warnings);
  // An instance that cannot be drawn, or written in the config's format, would fail much later.
  const generator::Descendant first(family, recipe, 0);
  generator::member_files(family.with_members({first.member(family.name(0))}, {}), 0, stop);
  return {family, recipe, std::move(jury), {family, recipe}, {folder, family}, stop};
}

bool holds_another_family(const Setting& setting, const fs::path& folder) {
  try {
    return generator::has_stored_config(folder) &&
           !generator::has_config_of(folder, setting.family.with_members({}, {}));
  } catch (const Error&) {
    return true;
  }
}

/// Makes the folder this evolution's. It has the winners already if an earlier run got that far.
void claim(const Setting& setting, const fs::path& folder, const FamilyOptions& options) {
  Family held = setting.family.with_members({}, {});
  try {
    if (generator::has_config_of(folder, held)) {
      held = generator::evolved_family(setting.family, folder);
    }
  } catch (const Error&) {
    if (!options.force) throw;
  }
  generator::fill_folder(folder, held, options, 1, [](const fs::path&) { return FamilyWritten{}; });
}

/// Returns whether the folder keeps another family, which then stays until there are winners.
bool prepare(const Setting& setting, const fs::path& folder, const FamilyOptions& options) {
  const generator::Lock against_the_last_shard(setting.store.folder());
  generator::require_room_for_extras(folder, {generator::lineages_file, map_file});
  setting.store.require_room(setting.grid.size());
  const bool replaces = options.force && holds_another_family(setting, folder);
  if (replaces) {
    generator::plan_room(folder, setting.family.with_members({}, {}));
  } else {
    claim(setting, folder, options);
  }
  generator::make_folder(setting.store.folder());
  return replaces;
}

void search_shard(const Setting& setting, const FamilyOptions& options) {
  std::vector<std::size_t> cells;
  std::atomic<std::size_t> done = 0;
  for (std::size_t cell = 0; cell < setting.grid.size(); ++cell) {
    if (!options.shard.holds(cell)) continue;
    cells.push_back(cell);
    done += setting.state_of(cell).turns;
  }
  parallel_for(cells.size(), options.threads, [&](std::size_t k) {
    if (options.stop && options.stop()) return;
    search_cell(setting, cells[k], [&](std::size_t turns) {
      const std::size_t now = done += turns;
      if (options.on_progress) options.on_progress(now, cells.size() * setting.turns());
    });
  });
}

/// Forgets the search as well, so that the same command tries again once the solver is mended.
[[noreturn]] void fail_without_winner(const Setting& setting, const EvolutionSummary& summary) {
  setting.store.clear(setting.grid.size());
  const generator::Settings& settings = setting.family.config().design().settings;
  if (summary.failures.empty()) {
    settings.fail("evolve.map", "no steps led from the config's instances into any cell");
  }
  settings.fail("evolve.solvers", fmt::format("no cell of the map has a winner\n  {}",
                                              fmt::join(summary.failures, "\n  ")));
}

EvolutionSummary conclude(const Setting& setting, const fs::path& folder, FamilyOptions options,
                          Warnings& warnings) {
  const auto warn = [&](const Warnings& more) {
    warnings.insert(warnings.end(), more.begin(), more.end());
  };
  const generator::Lock against_other_shards(setting.store.folder());
  EvolutionSummary summary{setting.grid.size()};
  std::vector<CellState> states;
  for (std::size_t cell = 0; cell < summary.cells; ++cell) {
    if (!setting.is_finished(states.emplace_back(setting.state_of(cell)))) ++summary.unfinished;
  }
  summary.failures = failure_lines(states);
  summary.stopped = options.stop && options.stop();
  const bool replaces = holds_another_family(setting, folder);
  options.shard = {};
  options.on_progress = {};
  if (summary.unfinished == 0) {
    const Results results(setting, std::move(states));
    if (results.winners.empty()) fail_without_winner(setting, summary);
    results.summarise(summary);
    if (replaces) claim(setting, folder, options);
    warn(generator::put_extras(folder, {{map_file, map_picture(results)},
                                        {generator::lineages_file, results.lineages()}}));
  } else if (replaces) {
    return summary;
  }
  if (!generator::is_present(folder / generator::lineages_file)) return summary;

  const FamilyWritten written =
      write_family(generator::evolved_family(setting.family, folder), folder, options);
  warn(written.warnings);
  summary.unfinished = 0;
  summary.instances = written.instances;
  summary.stopped = written.stopped;
  return summary;
}

}  // namespace
}  // namespace evolution

EvolutionSummary evolve_family(const Family& family, const std::filesystem::path& folder,
                               const FamilyOptions& options, Warnings& warnings) {
  const evolution::Setting setting = evolution::setting_of(family, folder, options.stop, warnings);
  const bool replaces = evolution::prepare(setting, folder, options);
  if (replaces || !generator::is_present(folder / generator::lineages_file)) {
    evolution::search_shard(setting, options);
  }
  return evolution::conclude(setting, folder, options, warnings);
}

}  // namespace tauplus
