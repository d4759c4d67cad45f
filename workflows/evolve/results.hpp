#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "workflows/evolve/cell_search.hpp"
#include "workflows/evolve/evolve.hpp"

namespace tauplus::evolution {

/// The outcome of an evolution whose cells are all finished.
struct Results {
  Results(const Setting& shared, std::vector<CellState> finished);

  const Verdict& verdict(std::size_t cell) const { return states[cell].verdict.value(); }
  std::string name(std::size_t cell) const;
  /// The content of lineages.json.
  std::string lineages() const;
  /// Fills in `empty`, the scores and the verdict.
  void summarise(EvolutionSummary& summary) const;

  const Setting& setting;
  std::vector<CellState> states;
  /// The cells whose elites make up the family, in ascending order.
  std::vector<std::size_t> winners;
};

/// As EvolutionSummary::failures.
std::vector<std::string> failure_lines(const std::vector<CellState>& states);

/// An SVG file with the fresh score of each cell.
std::string map_picture(const Results& results);

}  // namespace tauplus::evolution
