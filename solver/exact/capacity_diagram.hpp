#pragma once

#include <vector>

#include "model/units.hpp"
#include "solver/exact/formula.hpp"

namespace tauplus::solver {

/// An amount that counts when its literal and its condition are true.
struct Term {
  Literal literal = never;
  Amount amount = 0;
  Literal condition = always;
};
/// Of the terms in one group, only the largest true one counts.
using TermGroup = std::vector<Term>;

/// Adds "if `guard`, the groups add up to at most `capacity`" as a reduced decision diagram with a
/// layer per group (Abio and others' intervals; Bofill and others' at-most-one groups).
void add_capacity_diagram(Formula& formula, std::vector<TermGroup> groups, Amount capacity,
                          Literal guard);

}  // namespace tauplus::solver
