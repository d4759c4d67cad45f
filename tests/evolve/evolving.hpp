#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "formats/csv_record.hpp"
#include "tests/generator/families.hpp"
#include "workflows/evolve/evolve.hpp"

namespace tauplus::testing {

/// Four cells, and solvers that take a millisecond.
inline const std::string small_evolution = R"(
name: e
base:
  network: {activities: 10, order_strength: 0.2}
  resources: {count: 2, factor: 1, strength: 0.2}
evolve:
  goal: apart
  solvers: [spmt1, auto]
  schedules: 60
  starts: 2
  steps: 8
  fresh_seeds: 2
  map:
    x: {range: [0.1, 0.4], bins: 2}
    y: {range: [0, 0.4], bins: 2}
)";

inline EvolutionSummary evolve_small(const std::filesystem::path& folder,
                                     const std::vector<std::string>& settings = {},
                                     const FamilyOptions& options = {.threads = 1}) {
  Warnings warnings;
  return evolve_family(family_of(small_evolution, settings), folder, options, warnings);
}

inline std::vector<FamilyDifference> differences_in(const std::filesystem::path& folder) {
  Warnings warnings;
  return check_family(folder, {.threads = 1}, warnings).differences;
}

/// Each row of a folder's manifest, by column.
inline std::vector<std::map<std::string, std::string>> manifest_of(
    const std::filesystem::path& folder) {
  const std::string table = file_content(folder / "manifest.csv");
  std::string_view rest = table;
  const std::vector<std::string> header = take_csv_record(rest);
  std::vector<std::map<std::string, std::string>> rows;
  while (!rest.empty()) {
    const std::vector<std::string> cells = take_csv_record(rest);
    rows.emplace_back();
    for (std::size_t k = 0; k < header.size(); ++k) rows.back()[header[k]] = cells.at(k);
  }
  return rows;
}

}  // namespace tauplus::testing
