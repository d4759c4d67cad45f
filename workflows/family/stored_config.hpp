#pragma once

#include <filesystem>
#include <string>

#include "generator/family.hpp"

// A family folder's config.yaml.
namespace tauplus::generator {

/// It names the bases as bases/*.json, or one by one if that would take in a file of the user's.
std::string stored_config(const Family& family, bool list_bases = false);

/// Whether config.yaml began as ours, whatever has been done to it since.
bool has_stored_config(const std::filesystem::path& folder);
/// Whether it also has no line that we would not have written.
bool has_untouched_config(const std::filesystem::path& folder);
/// Whether it has the family's settings, however they are spelt. The bases are not compared.
bool has_config_of(const std::filesystem::path& folder, const Family& family);

/// The family that a folder's own config.yaml describes, with its lineages.json if it evolved.
Family stored_family(const std::filesystem::path& folder, Warnings& warnings,
                     const ConfigOverrides& overrides = {});

}  // namespace tauplus::generator
