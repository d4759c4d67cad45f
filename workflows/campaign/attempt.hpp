#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "workflows/campaign/campaign.hpp"
#include "workflows/campaign/contender.hpp"
#include "workflows/campaign/run.hpp"

namespace tauplus::campaign {

struct Attempt {
  Run run;
  /// For a failed run of an outside solver: the end of all that it printed and wrote.
  std::string log;
  /// What a built-in solver spent.
  std::uint64_t conflicts = 0;
};

/// Runs the solver and judges its answer. `run` says which run it is, and `scratch` is a folder
/// for this call alone. None if a stop was requested, since the run was then cut short.
std::optional<Attempt> make_attempt(Run run, const Contender& contender,
                                    const MultiModeInstance& instance,
                                    const CampaignOptions& options,
                                    const std::filesystem::path& scratch);

}  // namespace tauplus::campaign
