#pragma once

#include <cstdint>
#include <vector>

#include "workflows/campaign/contender.hpp"
#include "workflows/campaign/family.hpp"

namespace tauplus::campaign {

struct Task {
  const Member* member = nullptr;
  const Contender* contender = nullptr;
  std::uint64_t seed = 1;
};

/// The runs that the output folder lacks, and the failed ones whose solver has changed since. It
/// reads each instance, so that a bad file stops the campaign before any run. Throws Error if runs
/// under other settings would mix, or if a solver's format can hold none of the instances.
std::vector<Task> due_tasks(const Family& family, const std::vector<Contender>& contenders,
                            const CampaignOptions& options, Warnings& warnings);

}  // namespace tauplus::campaign
