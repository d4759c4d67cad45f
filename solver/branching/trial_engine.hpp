#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "solver/engine.hpp"

namespace tauplus::solver {

/// Refutes trial makespans from the lower bound up, by a forward and a backward tree in turns. Each
/// trial costs several times the one before, so the early ones add little, and they show which
/// direction should get the last. Direction 0 is forward.
class TrialEngine : public Engine {
 public:
  std::uint64_t run(const Allowance& allowance) final;

 protected:
  explicit TrialEngine(const Context& context);

  const Context& context() const { return context_; }
  /// If there is any schedule, one ends by then.
  Time horizon() const { return horizon_; }

 private:
  /// Replaces the direction's tree by a new one.
  virtual void restart(std::size_t direction) = 0;
  /// Goes on in the direction's tree, and offers the incumbent what it finds. True once it has
  /// shown that no schedule ends by `end`, which does not rise between restarts.
  virtual bool refute(std::size_t direction, Time end, std::uint64_t steps) = 0;

  /// The latest end that would still be news.
  Time last_trial() const { return incumbent_.makespan().value_or(horizon_ + 1) - 1; }
  void begin_trial();
  std::size_t next_direction();
  void advance(std::size_t direction, std::uint64_t steps);

  const Context& context_;
  Incumbent& incumbent_;
  Time horizon_;
  /// The trees look for a schedule that ends by this time.
  Time trial_ = -1;
  /// How far a trial lies above the lower bound.
  std::optional<Time> stride_;
  /// The direction that refuted the trial before.
  std::optional<std::size_t> faster_;
  std::size_t turns_ = 0;
};

}  // namespace tauplus::solver
