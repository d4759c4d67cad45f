#include "solver/search/mode_space.hpp"

#include <algorithm>
#include <limits>

#include "solver/modes/knapsacks.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

/// The mean over the activities of the range of value(activity, mode).
template <typename Value>
double mean_range(const Project& project, const std::vector<Index>& activities, Value value) {
  double total = 0;
  for (const Index j : activities) {
    std::vector<double> values(project.modes(j).size());
    for (std::size_t m = 0; m < values.size(); ++m) values[m] = static_cast<double>(value(j, m));
    total += std::ranges::max(values) - std::ranges::min(values);
  }
  return total / static_cast<double>(activities.size());
}

/// The knapsack at the first end that the budgets, the work and the chains allow. There they bind
/// alike, so the prices tell what each is worth.
Knapsack balanced_prices(const Project& project) {
  Time low = 0;
  Time high = max_periods;
  while (high - low > 1 + high / tuning::price_end_precision) {
    const Time middle = std::min((low + high) / 2, 4 * low + 16);
    (Knapsacks(project, middle).priced().room < 0 ? low : high) = middle;
  }
  return Knapsacks(project, high).priced();
}

}  // namespace

ModeSpace::ModeSpace(const Project& project) {
  for (const Activity& mode : project.alternatives().activities()) {
    durations_.push_back(static_cast<Period>(mode.duration));
  }
  for (std::size_t j = 0; j <= project.size(); ++j) {
    first_.push_back(static_cast<Index>(project.first_alternative(j)));
  }
  if (project.is_plain()) return;
  for (std::size_t j = 0; j < project.size(); ++j) {
    if (project.modes(j).size() > 1) flexible_.push_back(static_cast<Index>(j));
    for (std::size_t m = 0; m < project.modes(j).size(); ++m) {
      for (std::size_t b = 0; b < project.budgets().size(); ++b) {
        consumption_.push_back(project.consumption(j, m, b));
      }
    }
  }
  for (std::size_t b = 0; b < project.budgets().size(); ++b) {
    limits_.push_back(project.budgets()[b].limit);
    const auto used = [&](std::size_t j, std::size_t m) { return project.consumption(j, m, b); };
    per_unit_.push_back(
        static_cast<float>(1 / std::max(mean_range(project, flexible_, used), 1.0)));
  }
  set_prices(project);
}

void ModeSpace::set_prices(const Project& project) {
  const std::vector<double> weights = balanced_prices(project).weights;
  const auto range_of = [&](const auto& values) {
    return mean_range(project, flexible_,
                      [&](Index j, std::size_t m) { return values[first_[j] + m]; });
  };
  typical_price_ = static_cast<float>(std::max(range_of(durations_), 1.0));
  const double range = range_of(weights);
  for (const double weight : weights) {
    prices_.push_back(range > 0 ? static_cast<float>(weight / range) * typical_price_ : 0);
  }
}

Assignment ModeSpace::initial() const {
  if (flexible_.empty()) return {};
  Assignment modes{{first_.begin(), first_.end() - 1}, {}, limits_};
  for (const Index alternative : modes.chosen) {
    modes.durations.push_back(durations_[alternative]);
    for (std::size_t b = 0; b < limits_.size(); ++b) modes.spare[b] -= consumption(alternative)[b];
  }
  return modes;
}

float ModeSpace::excess_after(const Assignment& modes, Index from, Index to) const {
  float total = 0;
  for (std::size_t b = 0; b < limits_.size(); ++b) {
    const Amount over = consumption(to)[b] - consumption(from)[b] - modes.spare[b];
    total += per_unit_[b] * static_cast<float>(std::max<Amount>(over, 0));
  }
  return total;
}

ModeChoice ModeSpace::to_choice(const Assignment& modes) const {
  ModeChoice choice(modes.chosen.size());
  for (std::size_t j = 0; j < choice.size(); ++j) choice[j] = modes.chosen[j] - first_[j];
  return choice;
}

void ModeSpace::set_all(Assignment& modes, const ModeChoice& choice) const {
  for (const Index j : flexible_) set(modes, j, first_[j] + static_cast<Index>(choice[j]));
}

Index ModeSpace::draw_other(const Assignment& modes, Index activity, Random& random) const {
  const Index others = first_[activity + 1] - first_[activity] - 1;
  if (others == 0) return first_[activity];
  const Index drawn = first_[activity] + static_cast<Index>(random.below(others));
  return drawn + (drawn >= modes.chosen[activity] ? 1 : 0);
}

void ModeSpace::draw(Assignment& modes, Random& random) const {
  if (flexible_.empty()) return;
  const double noise = random.unit() * tuning::most_mode_noise * typical_price_;
  for (const Index j : flexible_) {
    double least = std::numeric_limits<double>::infinity();
    for (Index k = first_[j]; k < first_[j + 1]; ++k) {
      const double worth = prices_[k] + noise * random.unit();
      if (worth >= least) continue;
      least = worth;
      set(modes, j, k);
    }
  }
  repair(modes, random, tuning::first_repair_tries_each * static_cast<int>(flexible_.size()));
}

void ModeSpace::mutate(Assignment& modes, Random& random) const {
  while (true) {
    const Index j = flexible_[random.below(flexible_.size())];
    const Index other = draw_other(modes, j, random);
    const double dearer = (prices_[other] - prices_[modes.chosen[j]]) / typical_price_;
    if (random.unit() * (1 + tuning::mutation_thrift * dearer) > 1) continue;
    set(modes, j, other);
    return;
  }
}

// Of a few drawn changes that lower the excess, it takes the one that loses least for what it
// gains. Where none is found for long, it takes the least harmful, to leave a local minimum.
void ModeSpace::repair(Assignment& modes, Random& random, int tries) const {
  for (float now = excess(modes); now > 0 && tries > 0; now = excess(modes)) {
    std::pair<Index, Index> best;
    std::pair<bool, float> least{true, std::numeric_limits<float>::infinity()};
    for (int found = 0, left = tuning::repair_sample; found < tuning::repair_choices && left > 0;
         --left, --tries) {
      const Index j = flexible_[random.below(flexible_.size())];
      const Index from = modes.chosen[j];
      const Index to = draw_other(modes, j, random);
      const float gain = now - excess_after(modes, from, to);
      const float loss = prices_[to] - prices_[from];
      const std::pair<bool, float> rank{gain <= 0, gain > 0 ? loss / gain : -gain};
      found += gain > 0 ? 1 : 0;
      if (rank >= least) continue;
      least = rank;
      best = {j, to};
    }
    set(modes, best.first, best.second);
  }
}

}  // namespace tauplus::solver
