#include "solver/exact/budget_choice.hpp"

#include "solver/exact/mode_literals.hpp"
#include "solver/exact/sat_solver.hpp"

namespace tauplus::solver {

BudgetVerdict choose_within_budgets(const Project& project, std::size_t memory_limit,
                                    std::uint64_t conflicts, const Deadline& deadline) {
  const Knapsack priced = Knapsacks(project, std::nullopt).priced();
  if (priced.room < 0) return {true};
  try {
    Formula formula(memory_limit);
    ModeLiterals modes(project, formula);
    modes.add_budgets(formula);
    modes.add(formula, priced);
    SatSolver sat;
    if (!sat.load(formula, deadline)) return {};
    const auto answer = sat.solve({}, conflicts, deadline);
    BudgetVerdict verdict{answer == SatSolver::Answer::unsatisfiable, {}, sat.conflicts()};
    if (answer == SatSolver::Answer::satisfiable) {
      verdict.modes = modes.decode([&](Literal literal) { return sat.is_true(literal); });
    }
    return verdict;
  } catch (const Formula::TooLarge&) {
    return {};
  }
}

}  // namespace tauplus::solver
