#include <fmt/core.h>

#include "workflows/campaign/report/result_tables.hpp"

namespace tauplus::campaign {
namespace {

std::string time_cell(const std::optional<Time>& time) {
  return time ? std::to_string(*time) : "";
}

std::string bound_cell(const Bound& bound) {
  return bound.value == Bound::no_schedule ? "infeasible" : time_cell(bound.value);
}

/// Empty where the status already says that there is no schedule, so that the column holds numbers.
std::string lower_cell(const InstanceResults& instance) {
  return instance.status() == Status::infeasible ? "" : time_cell(instance.lower.value);
}

/// The best makespan over the seeds, starred if proved; failing that, the first seed's outcome.
std::string solver_cell(const InstanceResults& instance, const std::string& solver) {
  const Run* best = nullptr;
  for (const Run& run : instance.runs) {
    if (run.solver != solver) continue;
    if (best == nullptr || (run.solved() && (!best->solved() || run.makespan < best->makespan))) {
      best = &run;
    }
  }
  if (best == nullptr) return "";
  if (!best->solved()) return std::string(to_string(best->outcome));
  return (best->outcome == Outcome::optimal ? "*" : "") + time_cell(best->makespan);
}

}  // namespace

Table run_table(const Results& results) {
  Table table{.columns = {{"instance"},
                          {"solver"},
                          {"seed"},
                          {"outcome"},
                          {"makespan"},
                          {"seconds"},
                          {"lower_bound"},
                          {"gap_percent"},
                          {"detail"}}};
  for (const InstanceResults& instance : results.instances) {
    for (const Run& run : instance.runs) {
      table.rows.push_back(
          {run.instance, run.solver, std::to_string(run.seed), std::string(to_string(run.outcome)),
           time_cell(run.makespan), fmt::format("{:.4f}", run.seconds), time_cell(run.lower_bound),
           run.solved() ? fmt::format("{:.4f}", instance.gap(run)) : "", run.detail});
    }
  }
  return table;
}

std::string best_schedule_file(const InstanceResults& results) {
  // The instance's own stem, by which `validate` pairs two folders.
  return fmt::format("best/{}.json", results.member.name);
}

Table best_known_table(const Results& results) {
  Table table{.columns = {{"instance"},
                          {"status"},
                          {"lower_bound"},
                          {"upper_bound"},
                          {"lower_by"},
                          {"upper_by"},
                          {"schedule"},
                          {"claimed_lower_bound"},
                          {"claimed_by"}}};
  for (const InstanceResults& instance : results.instances) {
    table.rows.push_back({instance.member.name, std::string(to_string(instance.status())),
                          lower_cell(instance), time_cell(instance.upper.value), instance.lower.by,
                          instance.upper.by,
                          instance.upper.value ? best_schedule_file(instance) : "",
                          bound_cell(instance.claimed), instance.claimed.by});
  }
  return table;
}

Table makespan_table(const Results& results) {
  Table table{results.solvers.empty()
                  ? "Bounds"
                  : "Bounds and each solver's best makespan (* claimed optimal)",
              {{"instance", Table::Align::left},
               {"status", Table::Align::left},
               {"proved lower"},
               {"best known"}}};
  for (const std::string& solver : results.solvers) table.columns.push_back({solver});
  for (const InstanceResults& instance : results.instances) {
    table.rows.push_back({instance.member.name, std::string(to_string(instance.status())),
                          lower_cell(instance), time_cell(instance.reference())});
    for (const std::string& solver : results.solvers) {
      table.rows.back().push_back(solver_cell(instance, solver));
    }
  }
  return table;
}

Table failure_table(const Results& results) {
  constexpr auto left = Table::Align::left;
  Table table{"Failed runs",
              {{"instance", left}, {"solver", left}, {"seed"}, {"outcome", left}, {"why", left}}};
  for (const InstanceResults& instance : results.instances) {
    for (const Run& run : instance.runs) {
      if (!run.failed()) continue;
      table.rows.push_back({run.instance, run.solver, std::to_string(run.seed),
                            std::string(to_string(run.outcome)), run.detail});
    }
  }
  return table;
}

}  // namespace tauplus::campaign
