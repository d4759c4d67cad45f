#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solver/modes/project.hpp"

namespace tauplus::solver {

/// A probability for each chain of activities that follow one another in any modes, held as a
/// random walk along the lags (after Takimoto and Warmuth). No chain lasts longer than the
/// schedule, and so neither does their mean.
class PathMixture {
 public:
  explicit PathMixture(const Project& project);

  /// For each activity, the probability that the chain holds it.
  const std::vector<double>& shares() const { return shares_; }
  /// Multiplies each chain's probability by the positive factors of its activities. Returns the sum
  /// of the products, by which it then divides them.
  double favour(std::span<const double> factors);

 private:
  struct Step {
    std::size_t to = 0;
    double chance = 0;
  };

  /// By activity, and last for the walk's beginning.
  std::vector<std::vector<Step>> steps_;
  /// The beginning, then the activities that are on or behind no cycle, each before its steps.
  std::vector<std::size_t> order_;
  std::vector<double> shares_, ahead_;
};

}  // namespace tauplus::solver
