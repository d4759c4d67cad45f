#include "workflows/campaign/report/profiles.hpp"

#include <algorithm>
#include <limits>
#include <map>

namespace tauplus::campaign {

std::array<ProfileChart, 2> profile_charts(const Results& results) {
  // Shorter times are mostly noise, and would make the ratios so.
  const auto seconds = [](const Run& run) { return std::max(run.seconds, 0.001); };
  ProfileChart quality{"profile_makespan", "Makespan",
                       "gap to the best known makespan, at most (%)"};
  ProfileChart speed{"profile_time", "Time of the runs that reach the best known makespan",
                     "at most this many times the quickest such run", true};
  std::map<std::string, std::size_t> curve_of;
  for (const std::string& solver : results.solvers) {
    curve_of[solver] = quality.curves.size();
    quality.curves.push_back({solver});
  }
  speed.curves = quality.curves;
  for (const InstanceResults& instance : results.instances) {
    if (!instance.reference()) continue;
    const auto at_best = [&](const Run& run) {
      return run.solved() && run.makespan == instance.reference();
    };
    double quickest = std::numeric_limits<double>::infinity();
    for (const Run& run : instance.runs) {
      if (at_best(run)) quickest = std::min(quickest, seconds(run));
    }
    for (const Run& run : instance.runs) {
      if (run.outcome == Outcome::skipped) continue;
      const std::size_t k = curve_of[run.solver];
      speed.curves[k].runs = ++quality.curves[k].runs;
      if (run.solved()) quality.curves[k].thresholds.push_back(instance.gap(run));
      if (at_best(run)) speed.curves[k].thresholds.push_back(seconds(run) / quickest);
    }
  }
  return {quality, speed};
}

}  // namespace tauplus::campaign
