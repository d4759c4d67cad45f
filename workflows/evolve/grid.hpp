#pragma once

#include <array>
#include <cstddef>
#include <string>

#include "generator/family.hpp"
#include "generator/mutation/evolution_recipe.hpp"

namespace tauplus::evolution {

/// An indicator's range in bins of equal width. A bin has its lower end, and the last both.
struct Axis {
  double edge(std::size_t bin) const;
  /// As in "0.1..0.2".
  std::string label(std::size_t bin) const;

  std::string indicator;
  double low = 0, high = 1;
  std::size_t bins = 1;
};

/// The map: a cell for each pair of bins, numbered from 0 along the first axis, row by row.
class Grid {
 public:
  /// An axis without a range gets one around what the family's random instances have.
  Grid(const Family& family, const generator::EvolutionRecipe& recipe);

  const std::array<Axis, 2>& axes() const { return axes_; }
  std::size_t size() const { return axes_[0].bins * axes_[1].bins; }
  std::array<std::size_t, 2> bins_of(std::size_t cell) const {
    return {cell % axes_[0].bins, cell / axes_[0].bins};
  }
  /// In widths of a bin. It is 0 only inside the cell, and infinite if an indicator is undefined.
  double distance(const MultiModeInstance& instance, std::size_t cell) const;

 private:
  std::array<Axis, 2> axes_;
};

}  // namespace tauplus::evolution
