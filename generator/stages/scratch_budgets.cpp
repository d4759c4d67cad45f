#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "generator/stages/scratch_modes.hpp"

namespace tauplus::generator {
namespace {

/// For each budget, the sums over the activities of the smallest and the largest consumption, and
/// of that in the thriftiest mode.
class ConsumptionTotals {
 public:
  ConsumptionTotals(const std::vector<Resource>& resources, const BudgetRecipe& recipe)
      : resources_(resources),
        strength_(recipe.strength),
        least_(recipe.count),
        most_(recipe.count),
        thrifty_(recipe.count) {}

  /// `sign` is 1 to count an activity in, and -1 to take it out again.
  void add(const std::vector<Mode>& modes, Amount sign) {
    const Mode& thriftiest =
        *std::min_element(modes.begin(), modes.end(), [&](const Mode& a, const Mode& b) {
          return std::pair(!fits(a), total(a)) < std::pair(!fits(b), total(b));
        });
    for (std::size_t b = 0; b < least_.size(); ++b) {
      const auto [low, high] =
          std::minmax_element(modes.begin(), modes.end(), [&](const Mode& one, const Mode& other) {
            return one.consumption[b] < other.consumption[b];
          });
      least_[b] += sign * low->consumption[b];
      most_[b] += sign * high->consumption[b];
      thrifty_[b] += sign * thriftiest.consumption[b];
    }
  }

  Amount limit(std::size_t budget) const {
    return limit_at(strength_, least_[budget], most_[budget]);
  }

  /// MMLIB's limits scatter around the rule, by up to a unit for every 50 activities and at most
  /// 0.01 of strength. A limit that the thriftiest modes keep within stays so.
  Amount scattered_limit(std::size_t budget, std::size_t activities, Random& random) const {
    const auto range = static_cast<double>(most_[budget] - least_[budget]);
    const double width = std::min(static_cast<double>(activities) / 50, range / 100);
    const double up = random.unit();
    const double above = std::clamp(strength_ * range + width * (up - random.unit()), 0.0, range);
    return std::max(least_[budget] + nearest(above), std::min(thrifty_[budget], limit(budget)));
  }

  /// By how much the thriftiest modes overrun the budgets at a strength that is 0.03 lower.
  /// MMLIB's tightest instances leave that much room.
  Amount overrun() const {
    Amount sum = 0;
    for (std::size_t b = 0; b < least_.size(); ++b) {
      sum += std::max<Amount>(
          0, thrifty_[b] - limit_at(std::max(0.0, strength_ - 0.03), least_[b], most_[b]));
    }
    return sum;
  }

 private:
  static Amount total(const Mode& mode) {
    return std::accumulate(mode.consumption.begin(), mode.consumption.end(), Amount{0});
  }

  bool fits(const Mode& mode) const {
    return std::all_of(mode.requests.begin(), mode.requests.end(), [&](const Request& request) {
      return request.amount.max() <= resources_[request.resource].capacity.max();
    });
  }

  const std::vector<Resource>& resources_;
  double strength_;
  std::vector<Amount> least_, most_, thrifty_;
};

}  // namespace

std::vector<Budget> draw_budgets(ModeLists& modes, const std::vector<Resource>& resources,
                                 const ScratchRecipe& recipe, Random& random) {
  ConsumptionTotals totals(resources, recipe.budgets);
  for (const std::vector<Mode>& of_activity : modes) totals.add(of_activity, 1);
  const std::size_t draws = recipe.budgets.affordable ? 10'000 + 100 * modes.size() : 0;
  for (std::size_t k = 0; k < draws && totals.overrun() > 0; ++k) {
    std::vector<Mode>& current = modes[1 + random.below(modes.size() - 2)];
    std::vector<Mode> other = current;
    if (!redraw_consumptions(other, recipe, random)) continue;
    const auto exchange = [&] {
      totals.add(current, -1);
      std::swap(current, other);
      totals.add(current, 1);
    };
    const Amount before = totals.overrun();
    exchange();
    if (totals.overrun() > before) exchange();
  }
  std::vector<Budget> budgets;
  for (std::size_t b = 0; b < recipe.budgets.count; ++b) {
    const Amount limit = recipe.network.method == Method::rangen
                             ? totals.scattered_limit(b, recipe.network.activities, random)
                             : totals.limit(b);
    budgets.push_back({"N" + std::to_string(b + 1), limit});
  }
  return budgets;
}

}  // namespace tauplus::generator
