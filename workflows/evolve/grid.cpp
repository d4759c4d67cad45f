#include "workflows/evolve/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "generator/settings/design.hpp"
#include "model/indicators.hpp"

namespace tauplus::evolution {
namespace {

constexpr std::uint64_t draws_for_range = 32;
/// A config fixes many indicators at one value, so a range reaches at least this far to each side:
/// in the indicator's own units up to 1, and as a share above.
constexpr double least_reach = 0.1;
/// Forgives the rounding in an edge such as 0.1 + 0.2.
constexpr double edge_tolerance = 1e-9;

generator::Range<double> drawn_range(const Family& family, const std::string& key) {
  std::vector<double> values;
  for (std::uint64_t k = 0; k < draws_for_range; ++k) {
    const std::uint64_t number = k * std::max<std::uint64_t>(1, family.size() / draws_for_range);
    const auto value = indicator(indicators(family.draw(number).general()), key);
    if (value) values.push_back(*value);
  }
  if (values.empty()) {
    family.config().design().settings.fail(
        "evolve.map", fmt::format("{} is undefined for the config's instances", key));
  }
  const auto [least, most] = std::ranges::minmax(values);
  const double middle = (least + most) / 2;
  const double reach = std::max((most - least) / 2, least_reach * std::max(1.0, middle));
  const double low = std::max(std::min(least, 0.0), middle - reach);
  const double high = most <= 1 ? std::min(1.0, middle + reach) : middle + reach;
  return {std::floor(low * 20 + edge_tolerance) / 20, std::ceil(high * 20 - edge_tolerance) / 20};
}

}  // namespace

double Axis::edge(std::size_t bin) const {
  return low + (high - low) * static_cast<double>(bin) / static_cast<double>(bins);
}

std::string Axis::label(std::size_t bin) const {
  return fmt::format("{:.4g}..{:.4g}", edge(bin), edge(bin + 1));
}

Grid::Grid(const Family& family, const generator::EvolutionRecipe& recipe) {
  for (std::size_t k = 0; k < axes_.size(); ++k) {
    const generator::AxisRecipe& axis = recipe.axes.at(k);
    const auto range = axis.range ? *axis.range : drawn_range(family, axis.indicator);
    axes_.at(k) = {axis.indicator, range.min, range.max, axis.bins};
  }
}

double Grid::distance(const MultiModeInstance& instance, std::size_t cell) const {
  const std::vector<Indicator> measured = indicators(instance);
  double total = 0;
  for (std::size_t k = 0; k < axes_.size(); ++k) {
    const Axis& axis = axes_.at(k);
    const std::optional<double> value = indicator(measured, axis.indicator);
    if (!value) return std::numeric_limits<double>::infinity();
    const std::size_t bin = bins_of(cell).at(k);
    const double position = (*value - axis.edge(bin)) / (axis.edge(1) - axis.low) + edge_tolerance;
    const double end = bin + 1 == axis.bins ? 1 + 2 * edge_tolerance : 1;
    if (position < 0) total -= position;
    if (position >= end) total += position - 1 + edge_tolerance;
  }
  return total;
}

}  // namespace tauplus::evolution
