#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "workflows/campaign/report/table.hpp"
#include "workflows/campaign/results.hpp"

namespace tauplus::campaign {

/// Means that can be set side by side, since each solver's is over the same instances.
struct CommonMeans {
  /// Over the instances that all solvers ran.
  std::optional<double> seconds;
  /// Over those that all solved in every run. A solver that solved none has no gap, and does not
  /// count among "all".
  std::optional<double> gap;
  std::size_t gap_instances = 0;
};

/// One for each of `solvers`.
std::vector<CommonMeans> common_means(const std::vector<const InstanceResults*>& instances,
                                      const std::vector<std::string>& solvers);

/// A row for each pair of solvers, over the instances that both ran. The one with the larger share
/// of solved runs wins an instance, and then the one with the smaller mean makespan.
Table pair_table(const Results& results);
/// The same with headings for programs.
Table pair_data(const Results& results);

}  // namespace tauplus::campaign
