#pragma once

#include <optional>
#include <vector>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

/// By lag: whether a thinned network keeps it. Of the scene's lags into an activity, that is the
/// one that bounds its earliest start most. Broken and explained lags stay too.
std::vector<bool> tight_lags(const Scene& scene);

/// How far the schedule's gap is from the lag's nearer bound; negative if the lag is broken. None
/// if either activity has no start.
std::optional<Time> lag_slack(const Scene& scene, std::size_t lag);

}  // namespace tauplus::drawing
