#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "generator/mutation/descendant.hpp"

// An evolved family's lineages.json, which with the config gives its instances again.
namespace tauplus::generator {

inline constexpr const char* lineages_file = "lineages.json";

/// Starts the name of each column of a manifest that holds a measurement, and not a factor.
inline constexpr std::string_view measured_prefix = "fresh.";

struct Winner {
  std::string name;
  Lineage lineage;
  /// Its cell of each further column of the manifest.
  std::vector<std::string> cells;
};

nlohmann::ordered_json lineage_json(const Lineage& lineage);
/// Throws nlohmann's exceptions on other JSON.
Lineage lineage_from(const nlohmann::ordered_json& stored);

std::string lineages_text(const std::vector<std::string>& columns,
                          const std::vector<Winner>& winners);

/// The winners that the folder records, as descendants of `family`. It has no members if the folder
/// records none yet. Throws Error if they are not this family's.
Family evolved_family(const Family& family, const std::filesystem::path& folder);

}  // namespace tauplus::generator
