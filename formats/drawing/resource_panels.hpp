#pragma once

#include "formats/drawing/scene.hpp"
#include "formats/drawing/time_axis.hpp"

namespace tauplus::drawing {

/// Periods with one use and one capacity, or several such that are too narrow to tell apart.
struct Stretch {
  Time begin = 0;
  Time end = 0;
  Amount use = 0;
  Amount capacity = 0;
  Amount excess = 0;
};

/// They cover the axis, in order.
std::vector<Stretch> resource_stretches(const Scene& scene, std::size_t resource,
                                        const TimeAxis& axis);

/// A panel for each resource, with the use by all activities against the capacity. Adds its own
/// legend and notes to `caption`. `stretch` scales the panels' usual height.
Figure draw_resource_panels(const Scene& scene, const TimeAxis& axis, double stretch,
                            Caption& caption);

/// A bar for each budget, as wide as the axis: what the schedule's modes use, against the limit.
Figure draw_budget_bars(const Scene& scene, const TimeAxis& axis, Caption& caption);

}  // namespace tauplus::drawing
