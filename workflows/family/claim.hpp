#pragma once

#include <filesystem>

#include "generator/family.hpp"

namespace tauplus::generator {

/// Whether the folder was made from the same config and bases, finished or not.
bool holds_family(const std::filesystem::path& folder, const Family& family);

/// Makes the folder the family's by writing its config and bases, and says whether it was empty.
/// Throws Error if it holds something else, unless `force`. Only another family's files are ever
/// removed.
bool claim_folder(const std::filesystem::path& folder, const Family& family, bool force);

/// Removes what a family consists of, and nothing else.
void remove_family(const std::filesystem::path& folder);

}  // namespace tauplus::generator
