#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "solver/bounds/distances.hpp"
#include "solver/deadline.hpp"
#include "solver/repair/target.hpp"

namespace tauplus::solver {

/// Improves a repair with the SAT solver, among the schedules within given windows.
class ExactRepair {
 public:
  enum class Outcome { proved, out_of_effort, too_large };

  /// `target` and `deadline` must outlive this.
  ExactRepair(const Target& target, std::size_t memory_limit, const Deadline& deadline);

  /// Each makes `best` better for as long as it can, with so many conflicts for each step.
  Outcome move_fewer(const Windows& windows, std::uint64_t conflicts, Starts& best) const;
  Outcome move_less(const Windows& windows, std::uint64_t conflicts, Starts& best) const;

 private:
  /// Looks for schedules with at most `most` of both. It lowers the shift if `by_shift`, and else
  /// the number moved, with the shift left free.
  Outcome descend(Windows windows, Change most, bool by_shift, std::uint64_t conflicts,
                  Starts& best) const;
  bool narrow_by_moves(Windows& windows, std::size_t most_moved) const;
  /// What the activities must move at least, to get into their windows.
  Change forced_change(const Windows& windows) const;

  const Target& target_;
  std::size_t memory_limit_;
  const Deadline& deadline_;
  std::optional<Distances> distances_;
};

}  // namespace tauplus::solver
