#pragma once

#include <vector>

#include "formats/instance_view.hpp"

namespace tauplus::writing {

/// The first period from which no capacity changes.
Time last_capacity_change(const InstanceView& instance);

/// If the instance without its horizon has a schedule, it has an optimal one that ends by this
/// time.
Time sufficient_horizon(const InstanceView& instance);

/// The starts that an exported model considers. They include those of an optimal schedule, and
/// none before a release date.
struct TimeWindows {
  /// The instance's horizon, or the sufficient one if that is smaller.
  Time horizon = 0;
  /// Never empty, even where lags, deadlines or the horizon allow no start; the model then rules it
  /// out.
  std::vector<Time> earliest, latest;
};

TimeWindows time_windows(const InstanceView& instance);

}  // namespace tauplus::writing
