// Annealing on the distance from the targets, with restarts. Each run has a fixed number of levels,
// which settles i2; where that is open, the restarts search for it. Families depend on every choice
// made in this folder, so a better search needs a new setting.
#include "generator/targets/targets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "generator/stages/seeds.hpp"
#include "generator/targets/moves.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

/// A run cools in this many stages, by this factor each, from this temperature over its size.
constexpr int cooling_stages = 12;
constexpr double cooling = 0.62;
constexpr double first_temperature = 0.3;
/// Changes tried for each activity in a stage of the first run. Later runs take longer.
constexpr std::size_t first_changes = 8;
constexpr std::size_t most_changes = 256;
/// Steps for all runs together: this many for each activity, within these limits.
constexpr std::size_t effort_per_activity = 1'000'000;
constexpr std::size_t least_effort = 200'000'000;
constexpr std::size_t most_effort = 4'000'000'000;
/// The search gives up after this part of them if it still misses the targets by this much in all.
constexpr std::size_t early_part = 8;
constexpr double hopeless_excess = 0.1;
/// No first network gets more arcs.
constexpr double most_arcs = 5'000'000;

enum ShapeIndex : std::uint8_t { at_os, at_nc, at_cnc, at_i2, at_i3, at_i4, at_i5, at_i6 };

/// What one indicator must meet, and where in that a run steers to.
struct Goal {
  std::size_t index = 0;
  Range<double> allowed;
  double aim = 0;
  /// How much the distance from the aim counts, beside that from the allowed values.
  double pull = 1;
  bool is_range = false;

  double excess(double value, double margin = 0) const {
    return std::max({0.0, allowed.min + margin - value, value - allowed.max + margin});
  }
  /// Counts of arcs are compared in proportion.
  double unit() const { return std::max(1.0, aim); }
};

class TargetSearch {
 public:
  TargetSearch(const NetworkRecipe& recipe, Random& random) : recipe_(recipe), random_(random) {
    for (const auto& [key, range] : recipe.targets) {
      Goal& goal = goals_.emplace_back();
      goal.index = std::find(shape_keys.begin(), shape_keys.end(), key) - shape_keys.begin();
      goal.is_range = range.min < range.max;
      const double slack = (goal.is_range ? 0 : recipe.tolerance) + 1e-9;
      goal.allowed = {range.min - slack, range.max + slack};
      goal.aim = range.min + (range.max - range.min) * random.unit();
    }
    effort_left_ = std::clamp(effort_per_activity * recipe.activities, least_effort, most_effort);
  }

  Network run() {
    const std::size_t late = effort_left_ - effort_left_ / early_part;
    for (std::size_t number = 0; effort_left_ > 0; ++number) {
      if (effort_left_ < late && excess(*nearest_) > hopeless_excess) break;
      // A random aim spreads a family over its ranges, but it may lie out of reach.
      for (Goal& goal : goals_) goal.pull = !goal.is_range ? 1 : number < 2 ? 0.25 : 0;
      const ShapeValues aims = draw_aims();
      const std::size_t depth = draw_depth();
      LevelledNetwork network =
          first_network(recipe_.activities, depth, lean(aims, depth), random_);
      anneal(network,
             std::min(most_changes, first_changes << std::min<std::size_t>(number / 2, 8)));
      const ShapeValues values = network.values();
      if (excess(values) == 0) return network.to_network();
      if (!nearest_ || excess(values) < excess(*nearest_)) nearest_ = values;
    }
    report_nearest();
  }

 private:
  const Goal* goal_for(ShapeIndex index) const {
    const auto is_it = [&](const Goal& goal) { return goal.index == index; };
    const auto goal = std::find_if(goals_.begin(), goals_.end(), is_it);
    return goal == goals_.end() ? nullptr : &*goal;
  }

  /// An indicator with no target gets a random one, for the first network alone.
  ShapeValues draw_aims() {
    ShapeValues aims;
    for (double& aim : aims) aim = random_.unit();
    aims[at_i4] = aims[at_i4] * std::min(0.3, 10 / static_cast<double>(recipe_.activities));
    for (const Goal& goal : goals_) aims[goal.index] = goal.aim;
    return aims;
  }

  ShapeValues lean(ShapeValues aims, std::size_t depth) const {
    const auto count = static_cast<double>(recipe_.activities);
    const double levels = 1 + (1 - aims[at_i3]) * static_cast<double>(depth - 1);
    aims[at_i4] = std::min(aims[at_i4], most_arcs * levels / (count * count));
    return aims;
  }

  std::size_t draw_depth() {
    const std::size_t steps = recipe_.activities - 1;
    const Goal* goal = goal_for(at_i2);
    if (goal != nullptr && !goal->is_range) return 1 + share_of(goal->aim, steps);
    const Range<double> range = goal == nullptr ? Range<double>{0, 1} : goal->allowed;
    double share = random_.unit();
    if (goal == nullptr) {
      // Most networks are far shallower than their order strength allows.
      const Goal* strength = goal_for(at_os);
      share *= share * (strength == nullptr ? 1 : std::sqrt(strength->allowed.max));
    }
    double i2 = range.min + (range.max - range.min) * share;
    if (nearest_ && random_.chance(0.6)) {
      const double reach = (*nearest_)[at_i2] / 2 + 1 / static_cast<double>(steps);
      i2 = (*nearest_)[at_i2] + reach * (2 * random_.unit() - 1);
    }
    const auto scale = static_cast<double>(steps);
    const double most = std::min(scale, std::floor(range.max * scale));
    const double least = std::min(most, std::max(0.0, std::ceil(range.min * scale)));
    return 1 + static_cast<std::size_t>(std::clamp(std::floor(i2 * scale + 0.5), least, most));
  }

  double excess(const ShapeValues& values) const {
    double sum = 0;
    for (const Goal& goal : goals_) sum += goal.excess(values[goal.index]) / goal.unit();
    return sum;
  }

  double distance(const ShapeValues& values) const {
    double sum = 0;
    for (const Goal& goal : goals_) {
      if (goal.index == at_i2) continue;
      const double margin = std::min(0.005, (goal.allowed.max - goal.allowed.min) / 4);
      const double outside = goal.excess(values[goal.index], margin) / goal.unit();
      const double off = goal.pull * (values[goal.index] - goal.aim) / goal.unit();
      sum += (goal.is_range ? 16 : 1) * outside * outside + off * off;
    }
    return std::sqrt(sum);
  }

  /// Ends early once the targets are met and the aims are near. The values are then exact.
  void anneal(LevelledNetwork& network, std::size_t changes_per_activity) {
    const std::size_t changes = changes_per_activity * network.size();
    const double near = recipe_.tolerance / 4;
    double temperature = first_temperature / static_cast<double>(network.size());
    const std::size_t effort_per_stage = effort_left_ / cooling_stages / 4 + least_effort / 1000;
    std::size_t tried = 0;
    for (int stage = 0; stage < cooling_stages; ++stage, temperature *= cooling) {
      const std::size_t limit = network.effort() + effort_per_stage;
      double current = distance(network.values());
      for (std::size_t k = 0; k < changes && network.effort() < limit; ++k, ++tried) {
        change_at_random(network, random_);
        const ShapeValues values = network.values();
        const double next = distance(values);
        if (next > current + temperature * random_.unit()) {
          network.undo();
          continue;
        }
        network.keep();
        current = next;
        if (current <= near && excess(values) == 0) break;
      }
      network.recount(random_);
      if (distance(network.values()) <= 2 * near && excess(network.values()) == 0) break;
    }
    effort_left_ -= std::min(effort_left_, network.effort() + 32 * tried + 1000);
  }

  [[noreturn]] void report_nearest() const {
    std::string reached;
    for (std::size_t k = 0; k < goals_.size(); ++k) {
      const auto& [key, range] = recipe_.targets[k];
      const double value = (*nearest_)[goals_[k].index];
      reached += fmt::format("{}{} {:.3f}", k == 0 ? "" : ", ", key, value);
      if (goals_[k].excess(value) == 0) continue;
      reached += goals_[k].is_range ? fmt::format(" (not {} to {})", range.min, range.max)
                                    : fmt::format(" (not {})", range.min);
    }
    throw Error(fmt::format(
        "base.network.targets: found no network of {} activities that meets them all; the nearest "
        "has {}; move or widen the targets, or raise base.network.tolerance",
        recipe_.activities, reached));
  }

  const NetworkRecipe& recipe_;
  Random& random_;
  std::vector<Goal> goals_;
  std::size_t effort_left_ = 0;
  /// The values of the best run so far.
  std::optional<ShapeValues> nearest_;
};

}  // namespace

Network network_with_targets(const NetworkRecipe& recipe, Random& random) {
  return TargetSearch(recipe, random).run();
}

bool targets_may_repeat(const NetworkRecipe& recipe) {
  const auto steps = static_cast<double>(recipe.activities - 1);
  return recipe.activities <= 32 ||
         std::any_of(recipe.targets.begin(), recipe.targets.end(), [&](const auto& target) {
           if (target.key != "i2" && target.key != "os") return false;
           return target.range.max * steps < 0.5 || (1 - target.range.min) * steps <= 6;
         });
}

}  // namespace tauplus::generator
