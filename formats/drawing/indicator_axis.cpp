#include "formats/drawing/indicator_axis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "formats/drawing/canvas.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"

namespace tauplus::drawing {
namespace {

struct PlottedIndicator {
  std::string_view key, title;
};

/// Those plotted by default, in order. The others say much the same as one of these.
constexpr std::array<PlottedIndicator, 27> plotted_indicators{{
    {"n", "activities"},
    {"critical_path", "critical path"},
    {"nc", "network complexity"},
    {"os", "order strength"},
    {"i2", "serial or parallel (I2)"},
    {"i3", "spread over levels (I3)"},
    {"i4", "short arcs (I4)"},
    {"i5", "long arcs (I5)"},
    {"i6", "topological float (I6)"},
    {"resources", "resources"},
    {"rf", "resource factor"},
    {"rc", "resource constrainedness"},
    {"rs", "resource strength"},
    {"capacity_variation", "capacity variation"},
    {"request_variation", "request variation"},
    {"after_share", "share of after lags"},
    {"within_share", "share of within lags"},
    {"within_slack", "slack of within lags"},
    {"cycle_structures", "cycle structures"},
    {"typed_share", "share of SS, FF and SF lags"},
    {"release_share", "share of release dates"},
    {"deadline_share", "share of deadlines"},
    {"modes", "modes"},
    {"rs_modes", "strength over all modes"},
    {"budgets", "budgets"},
    {"budget_factor", "budget factor"},
    {"budget_strength", "budget strength"},
}};

constexpr std::array<std::array<std::string_view, 2>, 3> plotted_pairs{
    {{"os", "rs"}, {"rf", "rc"}, {"i2", "i6"}}};

/// Positive values that span more than this factor get a logarithmic scale.
constexpr double widest_linear_span = 100;

struct ValueRange {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  bool whole = true;
};

ValueRange value_range(const std::vector<IndicatorSet>& sets, std::string_view key) {
  const IndicatorAxis axis{std::string(key)};
  ValueRange range;
  for (const IndicatorSet& set : sets) {
    for (const std::vector<Indicator>& instance : set.instances) {
      const auto value = axis.value_of(instance);
      if (!value) continue;
      range = {std::min(range.least, *value), std::max(range.most, *value),
               range.whole && *value == std::floor(*value)};
    }
  }
  return range;
}

void set_linear_scale(IndicatorAxis& axis, ValueRange range) {
  // A scale starts at 0 unless that would squeeze the values together.
  if (range.least > 0 && (range.least < range.most / 2 || range.least == range.most))
    range.least = 0;
  if (range.most - range.least < 1e-3) range.most = range.least + (range.whole ? 1 : 0.01);
  const double unit = range.whole && range.most - range.least > 1 ? 1 : 0.001;
  const double step = unit * round_step((range.most - range.least) / 5 / unit);
  const auto first = std::llround(std::floor(range.least / step + 1e-9));
  const auto last = std::llround(std::ceil(range.most / step - 1e-9));
  // An end that passes a tick by a little does not earn a whole further step.
  const auto end = [&](std::int64_t tick, double value) {
    const double round = static_cast<double>(tick) * step;
    return std::abs(round - value) > 0.7 * step ? value : round;
  };
  axis.low = end(first, range.least);
  axis.high = end(last, range.most);
  for (auto k = first; k <= last; ++k) {
    const double tick = static_cast<double>(k) * step;
    if (tick >= axis.low && tick <= axis.high) axis.ticks.push_back(tick);
  }
}

void set_logarithmic_scale(IndicatorAxis& axis, const ValueRange& range) {
  const auto first = std::lround(std::floor(std::log10(range.least)));
  const auto last = std::lround(std::ceil(std::log10(range.most)));
  for (auto k = first; k <= last; k += 1 + (last - first) / 5)
    axis.ticks.push_back(std::pow(10, k));
  axis.logarithmic = true;
  axis.low = std::pow(10, first);
  axis.high = std::pow(10, last);
}

/// None if the indicator is undefined for every instance.
std::optional<IndicatorAxis> axis_of(const std::vector<IndicatorSet>& sets, std::string_view key) {
  const ValueRange range = value_range(sets, key);
  if (range.least > range.most) return std::nullopt;
  const auto* const known = std::ranges::find(plotted_indicators, key, &PlottedIndicator::key);
  IndicatorAxis axis{std::string(key),
                     std::string(known == plotted_indicators.end() ? key : known->title)};
  const bool wide = range.least > 0 && range.most > std::max(widest_linear_span * range.least, 2.0);
  wide ? set_logarithmic_scale(axis, range) : set_linear_scale(axis, range);
  return axis;
}

PlotAxes default_axes(const std::vector<IndicatorSet>& sets) {
  PlotAxes axes;
  for (const auto& [first, second] : plotted_pairs) {
    const auto across = axis_of(sets, first), up = axis_of(sets, second);
    if (across && up) axes.pairs.emplace_back(*across, *up);
  }
  for (const bool varying_only : {true, false}) {
    for (const PlottedIndicator& plotted : plotted_indicators) {
      const ValueRange range = value_range(sets, plotted.key);
      if (varying_only && range.least == range.most) continue;
      if (const auto axis = axis_of(sets, plotted.key)) axes.singles.push_back(*axis);
    }
    if (!axes.singles.empty()) break;
  }
  return axes;
}

}  // namespace

std::optional<double> IndicatorAxis::value_of(const std::vector<Indicator>& instance) const {
  const auto found = std::ranges::find(instance, std::string_view(key), &Indicator::key);
  if (found == instance.end() || !std::isfinite(found->value.value_or(0))) return std::nullopt;
  return found->value;
}

double IndicatorAxis::position(double value) const {
  const double share =
      logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
  return std::clamp(share, 0.0, 1.0);
}

std::string IndicatorAxis::tick_label(double tick) {
  return fmt::format("{:g}", tick);
}

PlotAxes plot_axes(const std::vector<IndicatorSet>& sets, const std::vector<std::string>& keys) {
  const auto filled = std::ranges::find_if(sets, [](auto& set) { return !set.instances.empty(); });
  if (filled == sets.end()) throw Error("there is no instance to plot");
  if (keys.empty()) return default_axes(sets);
  std::vector<std::string_view> known;
  for (const Indicator& measured : filled->instances.front()) known.push_back(measured.key);
  PlotAxes axes;
  for (const std::string& key : keys) {
    const auto axis = axis_of(sets, key);
    if (!axis) {
      throw Error(std::ranges::count(known, key) > 0
                      ? fmt::format("the indicator {} is undefined for all these instances", key)
                      : fmt::format("found the indicator {}, expected one of {}", excerpt(key),
                                    fmt::join(known, ", ")));
    }
    if (axes.singles.size() % 2 == 1) axes.pairs.emplace_back(axes.singles.back(), *axis);
    axes.singles.push_back(*axis);
  }
  return axes;
}

}  // namespace tauplus::drawing
