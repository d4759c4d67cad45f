#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "solver/deadline.hpp"
#include "solver/modes/project.hpp"

namespace tauplus::solver {

struct BudgetVerdict {
  /// No choice of modes keeps the budgets.
  bool infeasible = false;
  std::optional<ModeChoice> modes;
  std::uint64_t conflicts = 0;
};

/// Asks the SAT solver for modes within the budgets, whatever the times. With two budgets even
/// that is NP-complete.
BudgetVerdict choose_within_budgets(const Project& project, std::size_t memory_limit,
                                    std::uint64_t conflicts, const Deadline& deadline);

}  // namespace tauplus::solver
