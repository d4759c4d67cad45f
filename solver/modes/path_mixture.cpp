#include "solver/modes/path_mixture.hpp"

#include <algorithm>

#include "solver/tuning.hpp"

namespace tauplus::solver {

PathMixture::PathMixture(const Project& project)
    : steps_(project.size() + 1), order_{project.size()}, ahead_(project.size() + 1) {
  std::vector<std::size_t> waiting(project.size());
  for (const Lag& lag : project.lags()) {
    if (lag.type != LagType::finish_start || lag.after < 0 || lag.from_mode + lag.to_mode != 0) {
      continue;
    }
    steps_[lag.from].push_back({lag.to, 1});
    ++waiting[lag.to];
  }
  for (std::size_t j = 0; j < project.size(); ++j) {
    if (waiting[j] > 0) continue;
    steps_.back().push_back({j, 1});
    waiting[j] = 1;
  }
  for (std::size_t k = 0; k < order_.size(); ++k) {
    for (const Step& step : steps_[order_[k]]) {
      if (--waiting[step.to] == 0) order_.push_back(step.to);
    }
  }
  for (std::vector<Step>& steps : steps_) {
    std::erase_if(steps, [&](const Step& step) { return waiting[step.to] > 0; });
    for (Step& step : steps) step.chance = 1 / static_cast<double>(steps.size());
  }
  favour(std::vector<double>(project.size(), 1));
}

double PathMixture::favour(std::span<const double> factors) {
  for (std::size_t left = order_.size(); left > 0; --left) {
    const std::size_t j = order_[left - 1];
    double total = steps_[j].empty() ? 1 : 0;
    for (Step& step : steps_[j]) {
      step.chance = std::max(step.chance, tuning::least_chance) * ahead_[step.to];
      total += step.chance;
    }
    const double scale = 1 / total;
    for (Step& step : steps_[j]) step.chance *= scale;
    // The limits only matter on absurdly long chains, and keep each step's chances a distribution.
    ahead_[j] = std::clamp(j < factors.size() ? total * factors[j] : total, 1e-100, 1e100);
  }
  shares_.assign(steps_.size(), 0);
  shares_.back() = 1;
  for (const std::size_t j : order_) {
    for (const Step& step : steps_[j]) shares_[step.to] += shares_[j] * step.chance;
  }
  shares_.pop_back();
  return ahead_.back();
}

}  // namespace tauplus::solver
