// The part of Knapsacks that finds prices. It plays a game, in which each activity mixes its modes
// so as to weigh little, and the prices move to what is overloaded. Both sides use optimistic
// multiplicative weights (Daskalakis and Panageas), which converge without averaging.

#include <algorithm>
#include <numbers>
#include <numeric>
#include <span>
#include <utility>

#include "solver/modes/knapsacks.hpp"
#include "solver/modes/path_mixture.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

/// About e to the power of `rate` times a value, if that changes again as it did since `before`,
/// which it replaces. Unlike std::exp, the arithmetic is the same on all machines.
double growth(double rate, double value, double& before) {
  const double half = std::clamp(rate * (value - std::exchange(before, value) / 2), -0.5, 0.5);
  return (1 + half) / (1 - half);
}

/// Makes them add up to 1, and keeps each large enough to come back.
void normalise(std::span<double> chances) {
  for (double& chance : chances) chance = std::max(chance, tuning::least_chance);
  const double scale = 1 / std::accumulate(chances.begin(), chances.end(), 0.0);
  for (double& chance : chances) chance *= scale;
}

/// Each alternative's duration as a share of the end, or 0 if there is none.
std::vector<double> relative_durations(const Project& project, std::optional<Time> end) {
  const double scale = end ? 1 / static_cast<double>(std::max<Time>(*end, 1)) : 0;
  std::vector<double> lengths;
  for (const Activity& mode : project.alternatives().activities()) {
    lengths.push_back(scale * static_cast<double>(mode.duration));
  }
  return lengths;
}

/// The smaller a mode's part of a chain or of a limit is, the faster it can move.
double mode_rate(const std::vector<double>& lengths, std::size_t activities) {
  const double fastest = tuning::mode_rate_per_activity * static_cast<double>(activities);
  const double total = std::accumulate(lengths.begin(), lengths.end(), 0.0);
  if (total == 0) return fastest;
  return std::min(fastest,
                  tuning::mode_rate_per_link * static_cast<double>(lengths.size()) / total);
}

}  // namespace

/// Prices are per whole limit, and a limit of 0 counts as 1.
std::vector<double> Knapsacks::combine(const std::vector<double>& prices) const {
  std::vector<double> weights(usable_.size());
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    const double price = prices[r] / std::max(rows_[r].limit, 1.0);
    for (std::size_t k = 0; k < weights.size(); ++k) weights[k] += price * rows_[r].use[k];
  }
  return weights;
}

Knapsack Knapsacks::priced() const {
  const std::size_t size = project_.size();
  const std::size_t count = usable_.size();
  const std::vector<double> lengths = relative_durations(project_, end_);
  const double rate = mode_rate(lengths, size);
  PathMixture paths(project_);
  // The last price is that of all chains together.
  std::vector<double> prices(rows_.size() + 1, 1), mix(count, 1), factors(size), best(count);
  std::vector<double> last_overloads(rows_.size()), last_surcharges(count), last_lengths(size);
  double highest = 0;
  const auto cells = static_cast<Effort>(count * prices.size() + project_.lags().size() + 1);
  const Effort rounds = std::min({tuning::pricing_rounds, tuning::effort_per_trial / cells + 1,
                                  tuning::pricing_rounds_per_mode * static_cast<Effort>(count)});
  for (Effort round = 0; round < rounds && highest <= 1 + 2 * rounding_margin; ++round) {
    normalise(prices);
    std::vector<double> weights = combine(prices);
    double total = 0;
    for (std::size_t j = 0; j < size; ++j) {
      const std::size_t first = project_.first_alternative(j);
      const std::size_t past = project_.first_alternative(j + 1);
      const double per_length = prices.back() * paths.shares()[j];
      for (std::size_t k = first; k < past; ++k) weights[k] += per_length * lengths[k];
      const std::size_t least = lightest(weights, j);
      if (least == SIZE_MAX) return {std::move(weights), -1};
      total += weights[least];
      for (std::size_t k = first; k < past; ++k) {
        mix[k] *=
            usable_[k] == 0 ? 0 : growth(-rate, weights[k] - weights[least], last_surcharges[k]);
      }
      const std::span own = std::span(mix).subspan(first, past - first);
      normalise(own);
      const double length = std::inner_product(own.begin(), own.end(), &lengths[first], 0.0);
      factors[j] = growth(1, length, last_lengths[j]);
    }
    if (total > highest) best = std::move(weights);
    highest = std::max(highest, total);
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      const double load = std::inner_product(mix.begin(), mix.end(), rows_[r].use.begin(), 0.0);
      prices[r] *= growth(1, load / std::max(rows_[r].limit, 1.0) - 1, last_overloads[r]);
    }
    prices.back() *= paths.favour(factors) / std::numbers::e;
  }
  return above_lightest(std::move(best), 1);
}

}  // namespace tauplus::solver
