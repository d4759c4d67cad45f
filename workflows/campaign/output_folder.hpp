#pragma once

#include <filesystem>
#include <string>

#include "workflows/campaign/family.hpp"

namespace tauplus::campaign {

/// Throws Error if the campaign would write over one of its inputs, or over a file that no campaign
/// wrote.
void require_own_output(const Family& family, const CampaignOptions& options);

/// The best schedule's path within the output folder.
std::string best_schedule_file(const Member& member);

}  // namespace tauplus::campaign
