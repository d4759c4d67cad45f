#pragma once

#include <array>

#include "workflows/campaign/report/charts.hpp"
#include "workflows/campaign/results.hpp"

namespace tauplus::campaign {

/// Of makespans and of times. The second is Dolan and Moré's, where a run succeeds if it reaches
/// the best known makespan. Instances without any known schedule are left out of both.
std::array<ProfileChart, 2> profile_charts(const Results& results);

}  // namespace tauplus::campaign
