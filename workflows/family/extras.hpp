#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "workflows/family/contents.hpp"

// Files that belong to a family but do not follow from its config, such as its best known bounds.
// The folder's extras.sha256 has their hashes, so that they go when another family replaces it.
// They lie at the top of the folder or one level down, outside content_folders.
namespace tauplus::generator {

/// Throws Error if a file that we never wrote has one of these paths. Call it before the family is
/// written, so that a refusal changes nothing.
void require_room_for_extras(const std::filesystem::path& folder,
                             const std::vector<std::string>& paths);

/// Makes these the folder's extras. Earlier ones are replaced or removed, unless someone has
/// changed them: those move to changed/, with a warning.
Warnings put_extras(const std::filesystem::path& folder, const std::vector<FamilyFile>& files);

/// The extras that are as we wrote them, and then their record.
std::vector<std::string> own_extras(const std::filesystem::path& folder);

}  // namespace tauplus::generator
