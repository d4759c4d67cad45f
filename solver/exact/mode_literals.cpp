#include "solver/exact/mode_literals.hpp"

#include <algorithm>
#include <set>

#include "solver/exact/capacity_diagram.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {

ModeLiterals::ModeLiterals(const Project& project, Formula& formula)
    : project_(project), first_(project.size(), always) {
  for (std::size_t j = 0; j < project.size(); ++j) {
    const std::size_t count = project.modes(j).size();
    if (count == 1) continue;
    first_[j] = formula.add_variables(count);
    std::vector<Literal> some;
    for (std::size_t m = 0; m < count; ++m) {
      for (const Literal other : some) formula.add({-other, -chosen(j, m)});
      some.push_back(chosen(j, m));
    }
    formula.add_clause(some);
  }
}

Literal ModeLiterals::any_of(Formula& formula, std::size_t activity,
                             const std::function<bool(std::size_t)>& test) {
  std::vector<std::size_t> inside;
  std::vector<std::size_t> outside;
  for (std::size_t m = 0; m < project_.modes(activity).size(); ++m) {
    (test(m) ? inside : outside).push_back(m);
  }
  if (inside.empty() || outside.empty()) return inside.empty() ? never : always;
  if (inside.size() == 1) return chosen(activity, inside[0]);
  if (outside.size() == 1) return -chosen(activity, outside[0]);
  Literal& any = sets_[{activity, inside}];
  if (any != 0) return any;
  any = formula.add_variables();
  for (const auto& [modes, holds] : {std::pair(&inside, any), {&outside, -any}}) {
    std::vector<Literal> some{-holds};
    for (const std::size_t m : *modes) {
      formula.add({-chosen(activity, m), holds});
      some.push_back(chosen(activity, m));
    }
    formula.add_clause(some);
  }
  return any;
}

void ModeLiterals::add_limit(Formula& formula,
                             const std::function<Amount(std::size_t, std::size_t)>& amount,
                             Amount limit) {
  std::vector<TermGroup> groups;
  for (std::size_t j = 0; j < project_.size(); ++j) {
    std::set<Amount> levels;
    for (std::size_t m = 0; m < project_.modes(j).size(); ++m) levels.insert(amount(j, m));
    const Amount least = levels.extract(levels.begin()).value();
    limit -= least;
    if (!levels.empty()) groups.emplace_back();
    for (const Amount level : levels) {
      const auto reaches = [&](std::size_t m) { return amount(j, m) >= level; };
      groups.back().push_back({any_of(formula, j, reaches), level - least});
    }
  }
  add_capacity_diagram(formula, std::move(groups), limit, always);
}

void ModeLiterals::add_budgets(Formula& formula) {
  for (std::size_t b = 0; b < project_.budgets().size(); ++b) {
    const auto used = [&](std::size_t j, std::size_t m) { return project_.consumption(j, m, b); };
    add_limit(formula, used, project_.budgets()[b].limit);
  }
}

void ModeLiterals::add(Formula& formula, const Knapsack& knapsack) {
  if (knapsack.room < 0) formula.add({never});
  if (knapsack.room <= 0) return;
  const double unit = knapsack.room / tuning::knapsack_steps;
  const auto rounded = [&](std::size_t j, std::size_t m) {
    const double weight = knapsack.weights[project_.first_alternative(j) + m];
    return static_cast<Amount>(std::min(weight / unit, tuning::knapsack_steps + 1));
  };
  add_limit(formula, rounded, static_cast<Amount>(tuning::knapsack_steps));
}

ModeChoice ModeLiterals::decode(const std::function<bool(Literal)>& is_true) const {
  ModeChoice modes(project_.is_plain() ? 0 : project_.size());
  for (std::size_t j = 0; j < modes.size(); ++j) {
    while (modes[j] + 1 < project_.modes(j).size() && !is_true(chosen(j, modes[j]))) ++modes[j];
  }
  return modes;
}

}  // namespace tauplus::solver
