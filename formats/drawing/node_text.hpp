#pragma once

#include <string>
#include <vector>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

inline constexpr Paint plain_node{colour::pale, {colour::muted, 0.9}, "activity"};

struct NodeLine {
  std::string text;
  std::string_view ink = colour::muted;
};

/// "3", or "1 to 4" if it varies.
std::string amount_range(const Profile& profile);

/// "3 | 5": those of all the activity's modes.
std::string duration_list(const Scene& scene, std::size_t activity);

/// The durations, or with a schedule the start and the finish.
NodeLine node_times(const Scene& scene, std::size_t activity);

/// All that a node says beneath its id.
std::vector<NodeLine> node_lines(const Scene& scene, std::size_t activity);

/// "lag within broken": the SVG classes of a lag's arc.
std::string lag_classes(const Scene& scene, std::size_t lag);

}  // namespace tauplus::drawing
