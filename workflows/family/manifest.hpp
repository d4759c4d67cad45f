#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "generator/family.hpp"

// The columns of manifest.csv and dropped.csv. In the first layout, which folders of the first
// release have, they end before `split` and `fingerprint`.
namespace tauplus::generator {

std::string manifest_header(const Family& family);
/// `instance` stands for the member's own, which may have been moved out.
std::string manifest_row(const FamilyMember& member, const MultiModeInstance& instance,
                         std::string_view instance_bytes, std::string_view fingerprint);

struct ManifestRow {
  std::string name, base, sha256, lower_bound, upper_bound;
};

/// None for the header, and for a line that is no row of either layout.
std::optional<ManifestRow> parse_manifest_row(std::string_view line);

/// Whether the text begins with the header of either layout.
bool is_manifest(std::string_view table);
bool has_first_layout(std::string_view table);

/// The row of the member `index` in today's layout. `folder` has the family's instances.
std::string current_row(const std::string& row, const Family& family, std::size_t index,
                        const std::filesystem::path& folder);

/// The row without the cells that the solver contributes to, and if asked without those that the
/// first layout lacks.
std::string without_bounds(std::string_view row, bool first_layout);

/// Whether a stored table says what `made` does. One in the first layout may have weaker lower
/// bounds: they are still true, and it can no longer be made byte for byte.
bool table_agrees(std::string_view stored, std::string_view made);

}  // namespace tauplus::generator
