#pragma once

#include <string>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

/// Graphviz draws a small network. A larger one is made to fit a page, with notes on what that
/// leaves out. Throws Error, with what to do instead, on one that is too large to read. Each
/// node's group has the activity's index as `data-activity`, and each arc's the lag's as
/// `data-lag`.
Drawing draw_network(const Scene& whole);

/// The DOT text, which has every arc unless the options ask for the tight ones.
std::string write_network(const Scene& whole);

}  // namespace tauplus::drawing
