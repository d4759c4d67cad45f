#include "solver/modes/knapsacks.hpp"

#include <algorithm>
#include <utility>

#include "solver/tuning.hpp"

namespace tauplus::solver {

std::vector<Time> latest_finishes(const Project& project, const Windows& windows, Time end) {
  std::vector<Time> latest(project.size());
  for (std::size_t j = 0; j < project.size(); ++j) {
    latest[j] = std::min(
        {windows.latest[j] + project.longest(j), last_finish(project.relaxation(), j), end});
  }
  for_each_side(project.lags(), [&](const Lag& lag, LagSide) {
    if (lag.type != LagType::finish_start || lag.from_mode != 0 || lag.to_mode != 0) return;
    latest[lag.from] = std::min(latest[lag.from], windows.latest[lag.to] - lag.after);
  });
  return latest;
}

Knapsacks::Knapsacks(const Project& project, std::optional<Time> end, const Windows* windows)
    : project_(project), end_(end), usable_(project.alternatives().size(), 1) {
  const std::size_t count = usable_.size();
  const std::size_t budgets = project.budgets().size();
  const auto& resources = project.relaxation().resources();
  for (const Budget& budget : project.budgets()) {
    rows_.push_back({std::vector<double>(count), static_cast<double>(budget.limit)});
  }
  const bool with_work = end && count * resources.size() <= tuning::most_table_cells;
  for (std::size_t r = 0; with_work && r < resources.size(); ++r) {
    rows_.push_back(
        {std::vector<double>(count), static_cast<double>(resources[r].capacity.sum(*end))});
  }
  std::vector<Time> latest;
  if (windows != nullptr) latest = latest_finishes(project, *windows, *end);
  for (std::size_t j = 0, k = 0; j < project.size(); ++j) {
    for (std::size_t m = 0; m < project.modes(j).size(); ++m, ++k) {
      const Activity& mode = project.modes(j)[m];
      if (windows != nullptr && windows->earliest[j] + mode.duration > latest[j]) usable_[k] = 0;
      for (std::size_t b = 0; b < budgets; ++b) {
        rows_[b].use[k] = static_cast<double>(project.consumption(j, m, b));
      }
      if (!with_work) continue;
      for (const Request& request : mode.requests) {
        rows_[budgets + request.resource].use[k] =
            static_cast<double>(request.amount.sum(mode.duration));
      }
    }
  }
}

std::size_t Knapsacks::lightest(const std::vector<double>& weights, std::size_t activity) const {
  std::size_t best = SIZE_MAX;
  const std::size_t past = project_.first_alternative(activity + 1);
  for (std::size_t k = project_.first_alternative(activity); k < past; ++k) {
    if (usable_[k] != 0 && (best == SIZE_MAX || weights[k] < weights[best])) best = k;
  }
  return best;
}

Knapsack Knapsacks::above_lightest(std::vector<double> weights, double limit) const {
  double room = limit * (1 + rounding_margin);
  for (std::size_t j = 0; j < project_.size(); ++j) {
    const std::size_t best = lightest(weights, j);
    if (best == SIZE_MAX) return {std::move(weights), -1};
    const double least = weights[best];
    room -= least;
    for (auto k = project_.first_alternative(j); k < project_.first_alternative(j + 1); ++k) {
      weights[k] = std::max(0.0, weights[k] - least);
    }
  }
  return {std::move(weights), room};
}

std::vector<Knapsack> Knapsacks::work_limits() const {
  std::vector<Knapsack> limits;
  for (std::size_t r = project_.budgets().size(); r < rows_.size(); ++r) {
    limits.push_back(above_lightest(rows_[r].use, rows_[r].limit));
  }
  return limits;
}

}  // namespace tauplus::solver
