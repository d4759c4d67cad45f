#pragma once

#include <optional>
#include <string>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

/// The JSON that the page's script works from, safe inside a script element. Activities and lags
/// keep their indices, and those that the scene hides are null.
std::string page_data(const Scene& scene, const Caption& caption,
                      const std::optional<Report>& report);

}  // namespace tauplus::drawing
