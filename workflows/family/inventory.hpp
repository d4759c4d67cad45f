#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "workflows/family/manifest.hpp"

namespace tauplus::generator {

/// The rows of a folder's manifest, dropped.csv and ledgers, by name.
std::map<std::string, ManifestRow> recorded_rows(const std::filesystem::path& folder);

/// Whether the bytes are a witness or a proof as we write it for this instance.
bool is_evidence_for(std::string_view bytes, const std::string& name);

/// What lies where a family's files do, as paths relative to the folder.
struct Inventory {
  /// Written by us and unchanged. What identifies the others comes after them, so that a removal in
  /// this order can be cut short and taken up again.
  std::vector<std::string> ours;
  std::vector<std::string> others;
};

/// An instance is ours if it has the hash that a table records, or else if the folder's config
/// gives the same bytes. A name alone never suffices.
Inventory take_inventory(const std::filesystem::path& folder);

}  // namespace tauplus::generator
