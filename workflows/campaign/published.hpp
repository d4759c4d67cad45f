#pragma once

#include <string_view>

#include "workflows/campaign/family.hpp"

namespace tauplus::campaign {

inline constexpr std::string_view remembered_bounds_file = "published_bounds.csv";
inline constexpr std::string_view remembered_bounds_title =
    "# The bounds that tauplus bench was last given. Delete this file to do without them.\n";

/// Gives the members their published bounds: those of the options' table, or else those that the
/// output folder remembers, or else those of the family's best_known.csv.
void add_published_bounds(Family& family, const CampaignOptions& options, Warnings& warnings);

/// Stores those of the options' table in the output folder.
void remember_bounds(const Family& family, const CampaignOptions& options);

}  // namespace tauplus::campaign
