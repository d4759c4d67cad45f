#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solver/branching/plain_project.hpp"
#include "solver/modes/project.hpp"

namespace tauplus::solver {

/// Four amounts of 15 bits in a word, each under a guard bit.
struct Quad {
  static constexpr std::size_t fields = 4;
  static constexpr Amount largest = 0x7fff;

  std::uint64_t bits = 0;

  std::int32_t operator[](std::size_t field) const {
    return static_cast<std::int32_t>(bits >> (16 * field) & 0xffffU);
  }
  void add(std::size_t field, Amount amount) {
    bits += static_cast<std::uint64_t>(amount) << (16 * field);
  }
  /// Whether no field of `other` is larger.
  bool covers(Quad other) const {
    constexpr std::uint64_t guards = 0x8000'8000'8000'8000U;
    return (((bits | guards) - other.bits) & guards) == guards;
  }
};

/// A set of a PackedProject's options.
__extension__ using OptionSet = unsigned __int128;

inline std::size_t lowest_option(OptionSet set) {
  const auto low = static_cast<std::uint64_t>(set);
  return static_cast<std::size_t>(
      low != 0 ? std::countr_zero(low)
               : 64 + std::countr_zero(static_cast<std::uint64_t>(set >> 64U)));
}

/// A small instance of the classical multi-mode RCPSP in machine words. Its tasks are the
/// activities that last, by falling tail, and its options are their modes, in the same order.
struct PackedProject {
  static constexpr std::size_t most_tasks = 64;
  static constexpr std::size_t most_options = 128;
  /// Times are multiplied by weights in 32 bits.
  static constexpr Time longest_total = 1 << 13;

  struct Task {
    std::size_t activity = 0;
    /// The least time from its start to the end.
    std::int32_t tail = 0;
    /// Direct or not.
    TaskSet predecessors = 0, successors = 0;
    OptionSet options = 0;
    std::array<std::int32_t, Quad::fields> most_consumed{};
  };
  struct Option {
    std::size_t task = 0, mode = 0;
    std::int32_t duration = 0, tail = 0;
    Quad requests;
    /// Above the least of the task's modes.
    Quad consumption;
    /// The task's options that consume no less of any budget, itself among them.
    OptionSet no_cheaper = 0;
  };

  /// None unless profiles are constant, each lag is a plain precedence, there are no windows, and
  /// all fits in the words. `backward` turns all precedences round.
  static std::optional<PackedProject> of(const Project& project, const LagNetwork& network,
                                         bool backward);

  /// The project's schedule, given each task's option and finish.
  Solution solution(const Project& project, const LagNetwork& network,
                    std::span<const std::size_t> chosen,
                    std::span<const std::int32_t> finishes) const;

  std::vector<Task> tasks;
  std::vector<Option> options;
  Quad capacities;
  /// What the budgets leave when every task consumes its least.
  Quad spare;
  bool backward = false;
};

}  // namespace tauplus::solver
