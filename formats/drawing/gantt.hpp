#pragma once

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

/// Bars, and each resource's use beneath them on the same time axis. A few activities get a row
/// each; many share rows. Throws Error when there are too many to draw.
Drawing draw_gantt(const Scene& scene);

}  // namespace tauplus::drawing
