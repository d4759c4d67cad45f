#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "solver/exact/formula.hpp"
#include "solver/modes/knapsacks.hpp"

namespace tauplus::solver {

/// The part of an encoding that is about modes alone. Every call takes the same formula, and may
/// throw Formula::TooLarge.
class ModeLiterals {
 public:
  /// Gives each activity exactly one mode.
  ModeLiterals(const Project& project, Formula& formula);

  /// `always` for an activity's only mode.
  Literal chosen(std::size_t activity, std::size_t mode) const {
    return first_[activity] == always ? always : first_[activity] + static_cast<Literal>(mode);
  }
  /// A literal that is true exactly when the activity's mode passes the test.
  Literal any_of(Formula& formula, std::size_t activity,
                 const std::function<bool(std::size_t)>& test);

  void add_budgets(Formula& formula);
  /// Adds a knapsack with its weights rounded down, so that its diagram stays small.
  void add(Formula& formula, const Knapsack& knapsack);

  /// Empty for a plain project.
  ModeChoice decode(const std::function<bool(Literal)>& is_true) const;

 private:
  void add_limit(Formula& formula, const std::function<Amount(std::size_t, std::size_t)>& amount,
                 Amount limit);

  Project project_;
  /// Each activity's first variable.
  std::vector<Literal> first_;
  /// The variables that any_of has made, by activity and set of modes.
  std::map<std::pair<std::size_t, std::vector<std::size_t>>, Literal> sets_;
};

}  // namespace tauplus::solver
