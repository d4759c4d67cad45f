#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "generator/settings/cell.hpp"
#include "generator/stages/base.hpp"

namespace tauplus::generator {

/// Shares a family's bases out among training, validation and test.
class Splits {
 public:
  /// Throws Error unless the shares add up to 1.
  explicit Splits(const Settings& settings);

  bool wanted() const { return parts_[0] + parts_[1] + parts_[2] > 0; }
  /// Settles the split of each base file, and warns of a split that stays empty.
  void share_out(const std::map<std::size_t, Base>& bases, const std::vector<Cell>& cells,
                 Warnings& warnings);

  /// Both are empty if no splits are wanted. The second is for a base from scratch.
  std::string_view of(const Base& base) const;
  std::string_view of(const Cell& cell, std::size_t replicate) const;

 private:
  /// Deals positions out in turns, so that every run of them has the shares as nearly as it can.
  std::size_t deal(std::uint64_t seed, std::uint64_t position) const;

  const Settings& settings_;
  /// The shares, in millionths.
  std::array<std::uint64_t, 3> parts_{};
  std::map<const Base*, std::size_t> of_base_;
};

}  // namespace tauplus::generator
