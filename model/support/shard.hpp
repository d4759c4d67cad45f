#pragma once

#include <cstddef>
#include <string_view>

namespace tauplus {

/// Part `number` of `count`, counted from 1. The parts take a list's items in turn.
struct Shard {
  std::size_t number = 1;
  std::size_t count = 1;

  bool holds(std::size_t item) const { return item % count + 1 == number; }
  bool operator==(const Shard&) const = default;
};

/// Reads "I/N"; throws Error unless 1 <= I <= N.
Shard parse_shard(std::string_view text);

}  // namespace tauplus
