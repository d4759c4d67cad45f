#include "generator/networks/layers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>

#include "generator/stages/seeds.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

using Count = std::int64_t;

struct Outline {
  Count starts = 0;
  Count finishes = 0;
  Count layers = 0;
};

/// The arcs that the layers can hold, those of source and sink included.
std::optional<Range<Count>> arc_range(const Layers& layers) {
  const Count outer = layers.widths.front() + layers.widths.back();
  Range<Count> total{outer, outer};
  for (std::size_t a = 0; a + 1 < layers.widths.size(); ++a) {
    const Range<Count> arcs = layers.arcs_after(a);
    if (arcs.min > arcs.max) return std::nullopt;
    total = {total.min + arcs.min, total.max + arcs.max};
  }
  return total;
}

/// Gives `layers` the most even widths that the limits allow; false if they allow none.
bool spread_evenly(Layers& layers, const Outline& outline, Count activities) {
  const Count m = outline.layers;
  std::vector<Count> low(m, outline.starts);
  std::vector<Count> high(m, outline.starts);
  for (Count a = 1; a < m; ++a) {
    low[a] = (low[a - 1] - 1) / layers.max_predecessors + 1;
    high[a] = std::min(activities, high[a - 1] * layers.max_successors);
  }
  Range<Count> from_end{outline.finishes, outline.finishes};
  for (Count a = m; a-- > 0;) {
    low[a] = std::max(low[a], from_end.min);
    high[a] = std::min(high[a], from_end.max);
    if (low[a] > high[a]) return false;
    from_end = {(from_end.min - 1) / layers.max_successors + 1,
                std::min(activities, from_end.max * layers.max_predecessors)};
  }
  const auto fill = [&](Count width) {
    layers.widths.resize(m);
    for (Count a = 0; a < m; ++a) layers.widths[a] = std::clamp(width, low[a], high[a]);
    return std::accumulate(layers.widths.begin(), layers.widths.end(), Count{0});
  };
  Count width = 0;
  for (Count above = activities + 1; width + 1 < above;) {
    const Count middle = (width + above) / 2;
    (fill(middle) <= activities ? width : above) = middle;
  }
  Count left = activities - fill(width);
  for (Count a = 0; a < m && left > 0; ++a) {
    if (layers.widths[a] != width || width == high[a]) continue;
    ++layers.widths[a];
    --left;
  }
  return left == 0;
}

/// All of a short range, or a few values across a long one.
std::set<Count> some_of(Range<Count> range, Count activities) {
  std::set<Count> values;
  const Count most = std::min(range.max, activities);
  if (range.min > most) return values;
  for (Count k = 0; k <= 4; ++k) {
    values.insert(range.min + (most - range.min) * k / 4);
    values.insert(std::min(most, range.min + k * k / 2 + k % 2));
  }
  if (most == activities && range.min <= activities / 2) values.insert(activities / 2);
  return values;
}

std::vector<Outline> outlines(const NetworkRecipe& recipe, Count free_limit) {
  const auto n = static_cast<Count>(recipe.activities);
  std::set<Count> depths;
  for (Count k = 1; k <= n; k += 1 + k / 8) depths.insert({k, n / k, (n + k - 1) / k});
  std::vector<Outline> all;
  for (const Count starts : some_of(recipe.starts.value_or(Range<Count>{1, free_limit}), n)) {
    for (const Count ends : some_of(recipe.finishes.value_or(Range<Count>{1, free_limit}), n)) {
      for (const Count depth : depths) all.push_back({starts, ends, depth});
    }
  }
  return all;
}

/// One to two times the square root of the number of activities, where PSPLIB's networks lie.
Count preferred_depth(Count activities, Random& random) {
  Count root = 1;
  while ((root + 1) * (root + 1) <= activities) ++root;
  return random.between(root, 2 * root + 1);
}

/// Moves activities between inner layers as long as the arcs still fit.
void roughen(Layers& layers, Range<Count> range, Count total_arcs, Random& random) {
  std::vector<Count>& widths = layers.widths;
  if (widths.size() < 4) return;
  const auto change = [&](std::size_t a, Count by) {
    bool fits = widths[a] + by > 0;
    for (const Count sign : {-1, 1}) {
      for (const std::size_t pair : {a - 1, a}) {
        const Range<Count> arcs = layers.arcs_after(pair);
        range = {range.min + sign * arcs.min, range.max + sign * arcs.max};
        fits = fits && (sign < 0 || arcs.min <= arcs.max);
      }
      if (sign < 0) widths[a] += by;
    }
    return fits;
  };
  const Count activities = std::accumulate(widths.begin(), widths.end(), Count{0});
  for (Count moves = random.between(0, 2 * activities); moves > 0; --moves) {
    const std::size_t from = 1 + random.below(widths.size() - 2);
    const std::size_t to = 1 + random.below(widths.size() - 2);
    const bool shrinks = change(from, -1);
    const bool grows = change(to, 1);
    if (shrinks && grows && range.min <= total_arcs && total_arcs <= range.max) continue;
    change(to, -1);
    change(from, 1);
  }
}

[[noreturn]] void reject_complexity(const NetworkRecipe& recipe, Count total_arcs,
                                    const std::vector<Range<Count>>& reachable) {
  if (reachable.empty()) {
    throw Error(
        fmt::format("base.network: no network of {} activities meets the limits starts, "
                    "finishes, max_predecessors and max_successors",
                    recipe.activities));
  }
  Range<Count> all = reachable[0];
  Count closest = all.min;
  for (const Range<Count>& range : reachable) {
    all = {std::min(all.min, range.min), std::max(all.max, range.max)};
    const Count near = std::clamp(total_arcs, range.min, range.max);
    if (std::abs(near - total_arcs) < std::abs(closest - total_arcs)) closest = near;
  }
  const auto per_node = [&](Count arcs) {
    return static_cast<double>(arcs) / static_cast<double>(recipe.activities + 2);
  };
  throw Error(fmt::format(
      "base.network.complexity: {} cannot be met with {} activities and the limits on starts, "
      "finishes, predecessors and successors; the range is {:.6g} to {:.6g}, and the nearest "
      "value is {:.6g}",
      recipe.value, recipe.activities, per_node(all.min), per_node(all.max), per_node(closest)));
}

}  // namespace

Range<Count> Layers::arcs_after(std::size_t a) const {
  const Count left = widths[a];
  const Count right = widths[a + 1];
  return {std::max(left, right),
          std::min({left * right, left * max_successors, right * max_predecessors})};
}

Layers draw_layers(const NetworkRecipe& recipe, Random& random) {
  const auto n = static_cast<Count>(recipe.activities);
  const Count total_arcs = nearest(recipe.value * static_cast<double>(n + 2));
  const Count depth = preferred_depth(n, random);
  std::vector<Range<Count>> reachable;
  // The limits that were left open grow as far as the target needs.
  for (Count free_limit = recipe.open_limit;; free_limit += free_limit / 2) {
    Layers layers{{},
                  recipe.max_predecessors.value_or(free_limit),
                  recipe.max_successors.value_or(free_limit)};
    std::vector<Outline> candidates = outlines(recipe, std::min(free_limit, n));
    random.shuffle(candidates);
    std::stable_sort(candidates.begin(), candidates.end(), [&](const auto& a, const auto& b) {
      return std::abs(a.layers - depth) < std::abs(b.layers - depth);
    });
    for (const Outline& outline : candidates) {
      const auto range = spread_evenly(layers, outline, n) ? arc_range(layers) : std::nullopt;
      if (!range) continue;
      reachable.push_back(*range);
      if (total_arcs < range->min || total_arcs > range->max) continue;
      layers.arcs = total_arcs - outline.starts - outline.finishes;
      roughen(layers, *range, total_arcs, random);
      return layers;
    }
    if (free_limit >= n) reject_complexity(recipe, total_arcs, reachable);
  }
}

}  // namespace tauplus::generator
