#pragma once

#include <cstddef>
#include <functional>

#include "workflows/evolve/cell_state.hpp"
#include "workflows/evolve/grid.hpp"
#include "workflows/evolve/jury.hpp"

namespace tauplus::evolution {

/// What the searches of all cells share, and none changes.
struct Setting {
  /// Random instances and changed ones together.
  std::size_t turns() const { return recipe.starts + recipe.steps; }
  /// The stored state, or a new one if that has gone further than the config asks.
  CellState state_of(std::size_t cell) const;
  bool is_finished(const CellState& state) const {
    return state.turns == turns() && state.verdict && state.verdict->seeds == recipe.fresh_seeds;
  }

  Family family;
  generator::EvolutionRecipe recipe;
  Jury jury;
  Grid grid;
  CellStore store;
  StopRequested stop;
};

/// Takes the cell from its stored state to its verdict, or to a stop. The state is stored after
/// each turn, and `on_turns` learns how many have passed.
void search_cell(const Setting& setting, std::size_t cell,
                 const std::function<void(std::size_t)>& on_turns);

}  // namespace tauplus::evolution
