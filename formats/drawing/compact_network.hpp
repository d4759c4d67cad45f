#pragma once

#include <vector>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

/// The scene's activities and lags in columns, at the caption's size or else at about that of a
/// page. All of `ordering` run from left to right, drawn or not, and `pale` are straight lines in
/// the background. Adds to the caption what found no room.
Figure draw_compact_network(const Scene& scene, const std::vector<std::size_t>& ordering,
                            const std::vector<std::size_t>& pale, Caption& caption);

}  // namespace tauplus::drawing
