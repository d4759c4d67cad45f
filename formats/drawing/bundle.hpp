#pragma once

// A self-contained package brings its own Graphviz, librsvg and fonts, in one folder. Its libraries
// have "tauplus-" before their names, so that they never stand in for another package's.

#include <string_view>

namespace tauplus::drawing {

/// Whether the Graphviz that is linked is such a package's.
bool is_bundled();

/// Opens the package's copy of a library if there is a package, and else the system's. The handle
/// is for dlsym, is never closed, and is null on failure.
void* open_library(std::string_view name);

}  // namespace tauplus::drawing
