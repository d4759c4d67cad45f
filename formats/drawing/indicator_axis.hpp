#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/drawing/indicator_plot.hpp"

namespace tauplus::drawing {

/// The scale of one indicator, wide enough for all the sets.
struct IndicatorAxis {
  std::string key;
  std::string title;
  double low = 0;
  double high = 1;
  /// Where the values span several powers of ten, as the sizes of sets do.
  bool logarithmic = false;
  std::vector<double> ticks;

  std::optional<double> value_of(const std::vector<Indicator>& instance) const;
  /// From 0 at `low` to 1 at `high`.
  double position(double value) const;
  static std::string tick_label(double tick);
};

struct PlotAxes {
  std::vector<std::pair<IndicatorAxis, IndicatorAxis>> pairs;
  std::vector<IndicatorAxis> singles;
};

/// What plot_indicators shows for these `keys`; it throws what that does.
PlotAxes plot_axes(const std::vector<IndicatorSet>& sets, const std::vector<std::string>& keys);

}  // namespace tauplus::drawing
