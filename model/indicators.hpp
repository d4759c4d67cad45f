#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "model/instance.hpp"
#include "model/multi_mode.hpp"

namespace tauplus {

struct Indicator {
  std::string_view key;
  /// None where the indicator is undefined or would take more than a few seconds.
  std::optional<double> value;
};

/// The keys that indicators() gives, in its order. docs/indicators.md defines them.
std::span<const std::string_view> indicator_keys();

/// Measures of the size, network, resources, lags and variation of any instance.
std::vector<Indicator> indicators(const Instance& instance);
/// The same keys, with each activity in the shortest of its modes that fit the capacities.
std::vector<Indicator> indicators(const MultiModeInstance& instance);

/// The value under `key`; throws Error if there is no such indicator.
std::optional<double> indicator(const std::vector<Indicator>& measured, std::string_view key);

}  // namespace tauplus
