#pragma once

#include <vector>

#include "workflows/campaign/contender.hpp"
#include "workflows/campaign/family.hpp"

namespace tauplus::campaign {

/// Makes and stores the runs of the shard that are due, and counts them in `summary`.
void make_due_runs(const Family& family, const std::vector<Contender>& contenders,
                   const CampaignOptions& options, CampaignSummary& summary);

}  // namespace tauplus::campaign
