#pragma once

#include <optional>
#include <vector>

#include "solver/bounds/propagation.hpp"
#include "solver/modes/project.hpp"

// What limits the choice of modes whatever the starts are: the budgets, the work that each resource
// can do by the end, and the time for each chain of activities. Prices combine them into one limit
// that is stronger than each.

namespace tauplus::solver {

/// The weights of the chosen modes add up to at most `room`.
struct Knapsack {
  /// One for each alternative, above the lightest usable mode of its activity.
  std::vector<double> weights;
  /// Rounded in favour of the schedule, so a negative one proves that there is none.
  double room = 0;
};

/// For each activity, a time by which it finishes in any schedule within the windows and `end`.
std::vector<Time> latest_finishes(const Project& project, const Windows& windows, Time end);

class Knapsacks {
 public:
  /// For the schedules that end by `end`; without it, the budgets alone. Modes that do not fit in
  /// `windows`, which need an `end`, are unusable.
  Knapsacks(const Project& project, std::optional<Time> end, const Windows* windows = nullptr);

  /// One for each resource, unless there are too many.
  std::vector<Knapsack> work_limits() const;
  /// The sum of all at the prices that leave the least room: the Lagrangian dual of choosing modes
  /// in fractions. It stops early at prices that leave none.
  Knapsack priced() const;

 private:
  /// Far above what rounding can lose in a sum of millions of doubles.
  static constexpr double rounding_margin = 1e-8;

  /// A budget or a resource: a use for each alternative, and their limit.
  struct Row {
    std::vector<double> use;
    double limit = 0;
  };

  std::vector<double> combine(const std::vector<double>& prices) const;
  /// The activity's usable alternative of least weight; SIZE_MAX if it has none.
  std::size_t lightest(const std::vector<double>& weights, std::size_t activity) const;
  Knapsack above_lightest(std::vector<double> weights, double limit) const;

  Project project_;
  std::optional<Time> end_;
  /// The budgets, then the resources.
  std::vector<Row> rows_;
  std::vector<char> usable_;
};

}  // namespace tauplus::solver
