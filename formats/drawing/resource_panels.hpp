#pragma once

#include "formats/drawing/scene.hpp"
#include "formats/drawing/time_axis.hpp"

namespace tauplus::drawing {

/// A panel for each resource, with the use by all activities against the capacity. Adds its own
/// legend and notes to `caption`.
Figure draw_resource_panels(const Scene& scene, const TimeAxis& axis, Caption& caption);

/// A bar for each budget, as wide as the axis: what the schedule's modes use, against the limit.
Figure draw_budget_bars(const Scene& scene, const TimeAxis& axis, Caption& caption);

}  // namespace tauplus::drawing
