#pragma once

#include <vector>

#include "workflows/campaign/contender.hpp"
#include "workflows/campaign/family.hpp"

namespace tauplus::campaign {

/// Makes and stores the runs of the shard that are not stored yet, and counts them in `summary`.
/// It reads each instance first, so that a bad file stops the campaign before any run.
void make_due_runs(const Family& family, const std::vector<Contender>& contenders,
                   const CampaignOptions& options, CampaignSummary& summary);

}  // namespace tauplus::campaign
