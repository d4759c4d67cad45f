#pragma once

#include <span>

#include "workflows/check/check_plan.hpp"

namespace tauplus {

/// A row of a table, checked.
struct CheckedRow {
  const CheckJob* job = nullptr;
  const Verdict* verdict = nullptr;
  /// See seems_unrelated.
  bool unrelated = false;
  /// How many its instance has.
  std::size_t activities = 0;
};

/// Throws AmbiguousInput if a table's rows, taken together, show that it was misread or that it is
/// not for the plan's instances.
void require_table_fits(const CheckPlan& plan, std::span<const CheckedRow> rows,
                        const CheckOptions& options);

}  // namespace tauplus
