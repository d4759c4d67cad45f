#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/drawing/render.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/text/source.hpp"
#include "model/multi_mode.hpp"
#include "model/released_members.hpp"
#include "model/support/parallel.hpp"
#include "model/support/shard.hpp"

namespace tauplus {

/// A solver in this process. Its answers are trusted no more than an outside program's.
struct SolverFunction {
  std::string name;
  /// Stands for a command's text in the stored runs, so it should change when the solver does.
  std::string identity;
  /// Returns the text of a schedule file; a throw is a crash. Nothing can end it at the time limit,
  /// and with several jobs it is called from several threads.
  std::function<std::string(const MultiModeInstance&, std::uint64_t seed, double time_limit)> solve;
};

/// A campaign runs each solver with each seed on each instance.
struct CampaignOptions {
  /// A folder of instances, or a family's.
  std::filesystem::path instances;
  std::filesystem::path output;
  /// Each is a built-in name, or NAME=COMMAND; see docs/campaigns.md. With none, nothing runs and
  /// the report covers the family and any stored runs.
  std::vector<std::string> solvers;
  std::vector<std::uint64_t> seeds{1};
  /// Seconds of wall time for each run.
  double time_limit = 10;
  /// Further seconds before an outside solver is ended; by default 2 and a tenth of the limit.
  std::optional<double> grace;
  /// Runs at a time; 0 is one per core.
  std::size_t jobs = 1;
  /// Only this part of the instances.
  std::optional<Shard> shard;
  /// Runs nothing, and writes nothing unless all shards of the output folder are complete.
  bool merge = false;
  /// A table of published makespans, for the gaps. The output folder remembers it. By default
  /// it is the family's own best_known.csv, if there is one.
  std::optional<std::filesystem::path> bounds;
  /// Fixes the modes of multi-mode instances. Without one, the solvers choose them.
  std::optional<ModeRule> mode_rule;

  StopRequested stop;
  /// Called by one thread at a time after each run, with the counts of the runs that were due.
  std::function<void(std::size_t done, std::size_t due)> on_progress;

  /// Repeats the failed runs, and lets a changed command keep those that worked. Without this,
  /// failed runs are repeated if the command, or a file that it names, has changed.
  bool retry_failed = false;
  ReadOptions read = {};
  /// Further solvers, after those of `solvers`.
  std::vector<SolverFunction> functions = {};
  /// The plots are always written as SVG; PDF or PNG adds files in that format.
  PictureFormat plots = PictureFormat::svg;
};

struct CampaignSummary {
  /// The runs asked for: made now, found stored, and left undone by a stop.
  std::size_t made = 0;
  std::size_t resumed = 0;
  std::size_t left = 0;
  /// The shards that a merge found absent or unfinished.
  std::vector<Shard> missing;
  /// The tables as plain text. Empty for a shard, which sees a part of the results only.
  std::string tables;
  Warnings warnings;
  /// A line for each solver and each way in which its runs failed or were skipped, with the cause.
  std::vector<std::string> failures = {};
};

template <>
inline constexpr auto released_members<CampaignSummary> =
    std::tuple(&CampaignSummary::made, &CampaignSummary::resumed, &CampaignSummary::left,
               &CampaignSummary::missing, &CampaignSummary::tables, &CampaignSummary::warnings);

/// Makes the runs that the output folder lacks, storing each as it ends, and then writes the tables
/// and the report. Throws Error on bad options or instances, on a file of the user's that is in the
/// way, and on stored runs that were made with another command, time limit or instance under the
/// same name.
CampaignSummary run_campaign(const CampaignOptions& options);

}  // namespace tauplus
