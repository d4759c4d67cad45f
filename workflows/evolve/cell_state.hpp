#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "workflows/evolve/jury.hpp"

namespace tauplus::evolution {

/// What fresh seeds say of a cell.
struct Verdict {
  std::size_t seeds = 0;
  /// The elite's score under each seed; empty if there is no elite, or a solver failed on it.
  std::vector<double> scores;
  /// As Jury::figures gives them.
  std::vector<std::optional<double>> figures;
  /// The elite's, with the schedules and bounds of these runs.
  generator::Lineage lineage;
  /// The mean score of a random instance of the config.
  std::optional<double> random_score;
};

/// All that the search in one cell of the map has to remember.
struct CellState {
  /// Instances that have had their turn, random ones first, and steps drawn for that.
  std::size_t turns = 0;
  std::uint64_t draws = 0;
  std::optional<generator::Lineage> elite;
  /// The elite's score under each seed of the search so far, and the turns that it has lasted.
  std::vector<double> scores;
  std::size_t age = 0;
  Failures failures;
  std::optional<Verdict> verdict;
};

double mean_of(const std::vector<double>& values);

/// The states of a family's cells, each in a file of its own under evolution/.
class CellStore {
 public:
  CellStore(const std::filesystem::path& family_folder, const Family& family);

  const std::filesystem::path& folder() const { return folder_; }
  std::filesystem::path scratch(std::size_t cell) const;

  /// Throws Error if a file that is not a state has the name of one of these cells.
  void require_room(std::size_t cells) const;
  /// A new state, unless the stored one is of a search that this config would have made too.
  CellState load(std::size_t cell) const;
  void save(std::size_t cell, const CellState& state) const;
  /// Removes the states of these cells, and the folder if that empties it.
  void clear(std::size_t cells) const;

 private:
  std::filesystem::path file(std::size_t cell) const;

  std::filesystem::path folder_;
  /// Of the bases and of all settings that steer the search.
  std::string identity_;
};

}  // namespace tauplus::evolution
