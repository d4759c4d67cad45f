#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>

#include "workflows/family/family_folder.hpp"

namespace tauplus::generator {

/// Writes members and tables into a folder that has the family's config and bases.
using FolderFiller = std::function<FamilyWritten(const std::filesystem::path&)>;

/// Makes the folder the family's, and has `fill` write into it. If it holds another family, `fill`
/// gets a stage, and the old family stays until `fill` has succeeded. Throws Error if the folder
/// holds something else and there is no `force`, and always if a file of the user's or an input is
/// in the way. For `probes`, see family_difference.
FamilyWritten fill_folder(const std::filesystem::path& folder, const Family& family,
                          const FamilyOptions& options, std::size_t probes,
                          const FolderFiller& fill);

}  // namespace tauplus::generator
