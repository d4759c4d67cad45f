#pragma once

#include <string>
#include <vector>

#include "workflows/campaign/report/table.hpp"
#include "workflows/campaign/results.hpp"

namespace tauplus::campaign {

/// Feasible, time and gap for each solver: over the whole family, and then by the levels of each
/// factor; each pair of solvers; and any improved bounds. None if there are no runs.
std::vector<Table> summary_tables(const Family& family, const Results& results);
/// The same figures as one table for programs, with a count of each outcome.
Table summary_data(const Family& family, const Results& results);

/// A row for each run.
Table run_table(const Results& results);
Table best_known_table(const Results& results);

/// A row for each instance, with its bounds and each solver's best makespan.
Table makespan_table(const Results& results);
/// A row for each published bound that a solver has improved.
Table improvement_table(const Results& results);
/// A row for each run that went wrong or was skipped.
Table failure_table(const Results& results);
/// The same in brief: the first such run for each solver and outcome.
std::vector<std::string> failure_lines(const Results& results, const RunStore& store);

}  // namespace tauplus::campaign
