#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

#include "generator/family.hpp"

namespace tauplus::generator {

/// Empty if the folder holds this family, finished or not. Otherwise what it holds instead, as in
/// "holds other files, such as 'x'".
///
/// The config and bases may have been edited since the instances were made, so the tables must
/// agree as well, and the first instance must regenerate. If the config or a base is newer than
/// that instance, up to `probes` more must.
std::string family_difference(const std::filesystem::path& folder, const Family& family,
                              std::size_t probes);

/// Whether a file in instances/ looks like the member of some family, or of one with this name.
bool looks_generated(const std::filesystem::path& file, const std::string& family_name);

}  // namespace tauplus::generator
