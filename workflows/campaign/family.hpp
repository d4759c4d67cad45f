#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/bounds_table.hpp"
#include "workflows/campaign/campaign.hpp"
#include "workflows/campaign/problem.hpp"

namespace tauplus::campaign {

/// An instance of a campaign. Instances are read when needed, so a family need not fit in memory.
struct Member {
  /// The file's stem, or its whole name where two stems are equal.
  std::string name;
  std::filesystem::path file;
  /// The family's schedule for it; empty if there is none.
  std::filesystem::path witness;
  /// A level for each of the family's factors.
  std::vector<std::string> levels;
  /// From the user's table of bounds.
  std::optional<PublishedBounds> published;
};

struct Family {
  std::string name;
  std::vector<std::string> factors;
  std::vector<Member> members;
  std::optional<ModeRule> mode_rule;
  ReadOptions read;
  /// The family's folder, or that of the instances.
  std::filesystem::path root;

  Problem load(const Member& member, Warnings& warnings) const;
};

/// Lists the instances, with factors from the manifest if there is one. Throws Error if it finds
/// none.
Family find_family(const CampaignOptions& options, Warnings& warnings);

}  // namespace tauplus::campaign
