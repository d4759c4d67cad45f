#pragma once

#include "workflows/campaign/results.hpp"

namespace tauplus::campaign {

/// Writes the report's plots into the output's plots/: as SVG, in the options' format, and in any
/// that an earlier call wrote, so that none is out of date. A file that is not as a campaign wrote
/// it stays, with a warning.
void write_plot_files(const Family& family, const Results& results, const CampaignOptions& options,
                      Warnings& warnings);

}  // namespace tauplus::campaign
