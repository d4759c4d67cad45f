#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "workflows/family/family_folder.hpp"

namespace tauplus {

struct EvolutionSummary {
  /// Of the map: all cells, those that still need work, and those that were left without a winner.
  std::size_t cells = 0, unfinished = 0, empty = 0;
  /// In the family's folder; 0 until no cell is unfinished.
  std::size_t instances = 0;
  bool stopped = false;
  /// Means under fresh seeds: of the instances in the folder, and of one random instance of the
  /// config for each cell.
  std::optional<double> score, random_score;
  /// The same in a sentence that says what they measure.
  std::string verdict;
  /// A line for each solver and each way in which its runs failed, with the first cause.
  std::vector<std::string> failures;
};

/// Evolves the instances of a config that has an `evolve` section, or goes on where an earlier run
/// in `folder` ended. A shard takes its part of the map's cells, and whichever run finds them all
/// finished writes the family. `on_progress` counts the instances measured.
/// Throws Error on a bad config, on a folder that holds something else, and if no cell has a
/// winner.
EvolutionSummary evolve_family(const Family& family, const std::filesystem::path& folder,
                               const FamilyOptions& options, Warnings& warnings);

}  // namespace tauplus
