#pragma once

#include <optional>

#include "generator/stages/draft.hpp"
#include "generator/stages/placement.hpp"

namespace tauplus::generator {

struct Packing {
  Starts starts;
  /// The share of the capacities that it should use, and that it does, on average over resources.
  double wanted_load = 0;
  double load = 0;
};

/// Finds a schedule that uses the resources evenly and may overload them a little, then moves the
/// draft's requests until it fits and has the `load`; without one, the load at which schedules are
/// hardest to find. `daring`, from 0 to 1, limits the overload. None if no schedule is found, or
/// the requests cannot fall far enough.
std::optional<Packing> pack_tightly(Draft& draft, std::optional<double> load, double daring,
                                    PlacementStyle style, Random random);

}  // namespace tauplus::generator
