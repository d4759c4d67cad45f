#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/drawing/indicator_plot.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/stats_table.hpp"

namespace tauplus {

struct StatsOptions {
  /// Measure the modes that this rule chooses, not the shortest, and bound those alone.
  std::optional<ModeRule> mode_rule;
  ReadOptions reading;
  /// Files at a time; 0 is one for each core.
  std::size_t threads = 0;
  /// Without it `lower_bound` is undefined, which saves most of the time.
  bool bound = true;
};

StatsRow measure_instance(const MultiModeInstance& instance, const StatsOptions& options = {});

/// What became of one file.
struct Measurement {
  /// Named after the folder that was given, or that holds the file. No two folders share a name.
  std::string set;
  /// None if there is an error.
  std::optional<StatsRow> row;
  std::string error;
  Warnings warnings;
};

/// Measures files, and the instances in folders, and hands over each result in order. A file that
/// cannot be read stops no other. Throws Error if `output`, where the caller will write the result,
/// is one of the files.
void measure_paths(const std::vector<std::filesystem::path>& paths, const StatsOptions& options,
                   const std::function<void(Measurement&&)>& take,
                   const std::filesystem::path& output = {});

/// Adds a measurement to the set of its name, or to a new one at the end: for plot_indicators.
void add_to_sets(Measurement&& measurement, std::vector<IndicatorSet>& sets);

}  // namespace tauplus
