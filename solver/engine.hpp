#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "solver/bounds/distances.hpp"
#include "solver/bounds/root_bounds.hpp"
#include "solver/deadline.hpp"
#include "solver/incumbent.hpp"
#include "solver/solve.hpp"

namespace tauplus::solver {

/// What all engines of one call of solve share. It outlives them.
struct Context {
  /// The project's relaxation: with choices, its bounds hold but its schedules need not.
  const Instance& instance;
  const SolveOptions& options;
  /// Of the whole call.
  const Deadline& deadline;
  Incumbent& incumbent;
  LagNetwork network;
  RootBounds bounds = {};
  /// With clashing pairs ordered. None where the instance is too large for a matrix.
  std::optional<Distances> distances = std::nullopt;
  Project project = instance;

  bool has_choices() const { return !project.is_plain(); }
  /// Whether the clock sets the pace. Otherwise counts do, and a seed decides the result.
  bool is_paced_by_time() const {
    return !options.schedules && !options.conflicts && deadline.is_timed();
  }
  std::size_t memory_limit() const { return options.memory_limit_mb << 20U; }
};

/// What an engine may spend on one run. Given `steps`, it paces itself by them alone, so it is
/// repeatable unless the deadline cuts it short.
struct Allowance {
  Deadline deadline;
  /// Schedules for a heuristic, and conflicts for an exact engine.
  std::optional<std::uint64_t> steps;
};

/// A method that finds schedules, raises the lower bound, or both. It reports to the incumbent,
/// and may be run again after other engines have.
class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// Works until the allowance is spent or the incumbent is settled. Returns the steps to charge.
  virtual std::uint64_t run(const Allowance& allowance) = 0;
};

}  // namespace tauplus::solver
