#pragma once

#include <string>
#include <vector>

#include "formats/drawing/render.hpp"
#include "model/indicators.hpp"

namespace tauplus {

/// A family or a published set, with the indicators of each of its instances.
struct IndicatorSet {
  std::string name;
  std::vector<std::vector<Indicator>> instances;
};

/// The bytes of a picture that shows the sets on the same axes: pairs of indicators against each
/// other, and how each one is distributed. `keys` chooses the indicators, and pairs them in order;
/// by default they are those that vary. Throws Error on an unknown key, or with nothing to plot.
std::string plot_indicators(const std::vector<IndicatorSet>& sets, PictureFormat format,
                            const std::vector<std::string>& keys = {});

}  // namespace tauplus
