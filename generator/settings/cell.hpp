#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "generator/networks/network.hpp"
#include "generator/settings/design.hpp"
#include "generator/settings/recipe.hpp"

namespace tauplus::generator {

/// The part of a family that has one combination of factor levels.
struct Cell {
  Cell(const Design& design, std::size_t number);

  /// Depends on the config's seed, the levels, the base's stem and the replicate, and nothing else.
  /// It has 48 bits, so that spreadsheets and JSON readers keep every digit.
  std::uint64_t seed_of(std::string_view base, std::size_t replicate) const;
  /// Of a base from scratch; `skipped` counts the draws that repeated an earlier network.
  Network network_of(std::size_t replicate, std::size_t skipped,
                     Warnings* warnings = nullptr) const;
  /// The one that plan_networks settled on.
  Network network_of(std::size_t replicate, Warnings& warnings) const {
    return network_of(replicate, replicate < redraws.size() ? redraws[replicate] : 0, &warnings);
  }

  Recipe recipe;
  std::vector<const Level*> levels;
  std::uint64_t identity = 0;
  /// For each replicate, where repeats are likely at all.
  std::vector<std::uint16_t> redraws;
};

/// Checks each cell's network target and fills in `redraws`, so that no shape appears twice. Lower
/// replicates choose first, so adding replicates changes nothing.
void plan_networks(std::vector<Cell>& cells, const Settings& settings);

}  // namespace tauplus::generator
