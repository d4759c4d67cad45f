#pragma once

#include <cstddef>
#include <vector>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

/// Fills the scene's `activities` and `lags`. Broken and explained parts are never hidden as dummy
/// or redundant.
void select_parts(Scene& scene, const RenderOptions& options);

/// A rank for each activity. If the lags form no cycle, each leads to a higher one; else the ranks
/// follow the earliest starts.
std::vector<std::size_t> reading_order(const Instance& instance);

}  // namespace tauplus::drawing
