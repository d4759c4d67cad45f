#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/text/escape.hpp"
#include "workflows/campaign/output_folder.hpp"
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
  return (best->outcome == Outcome::optimal && !instance.mode_rule ? "*" : "") +
         time_cell(best->makespan);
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

Table best_known_table(const Results& results) {
  Table table{.columns = {{"instance"},
                          {"status"},
                          {"lower_bound"},
                          {"upper_bound"},
                          {"lower_by"},
                          {"upper_by"},
                          {"schedule"},
                          {"claimed_lower_bound"},
                          {"claimed_by"},
                          {"mode_rule"},
                          {"lower_bound_in_modes"}}};
  for (const InstanceResults& instance : results.instances) {
    table.rows.push_back(
        {instance.member.name, std::string(to_string(instance.status())), lower_cell(instance),
         time_cell(instance.upper.value), instance.lower.by, instance.upper.by,
         instance.upper.value ? best_schedule_file(instance.member) : "",
         bound_cell(instance.claimed), instance.claimed.by,
         std::string(instance.mode_rule ? mode_rule_name(*instance.mode_rule) : ""),
         bound_cell(instance.lower_in_modes)});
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
                          lower_cell(instance), time_cell(instance.best_known())});
    for (const std::string& solver : results.solvers) {
      table.rows.back().push_back(solver_cell(instance, solver));
    }
  }
  return table;
}

Table improvement_table(const Results& results) {
  constexpr auto left = Table::Align::left;
  Table table{"improvements on the published bounds",
              {{"instance", left}, {"bound", left}, {"published"}, {"now"}, {"solver", left}}};
  for (const InstanceResults& instance : results.instances) {
    if (!instance.member.published || instance.member.published->infeasible) continue;
    const auto add = [&](const char* kind, std::optional<Time> before, const Bound& now) {
      if (std::ranges::count(results.solvers, now.by) == 0) return;
      table.rows.push_back(
          {instance.member.name, kind, time_cell(before), bound_cell(now), now.by});
    };
    const PublishedBounds& published = *instance.member.published;
    if (instance.upper.value && instance.upper.value < published.upper) {
      add("upper", published.upper, instance.upper);
    }
    if (published.lower && instance.lower.value > published.lower) {
      add("lower", published.lower, instance.lower);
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
      if (run.outcome < Outcome::invalid) continue;
      table.rows.push_back({run.instance, run.solver, std::to_string(run.seed),
                            std::string(to_string(run.outcome)), run.detail});
    }
  }
  return table;
}

std::vector<std::string> failure_lines(const Results& results, const RunStore& store) {
  std::map<std::pair<std::string, Outcome>, std::vector<const Run*>> groups;
  for (const InstanceResults& instance : results.instances) {
    for (const Run& run : instance.runs) {
      if (run.outcome >= Outcome::invalid) groups[{run.solver, run.outcome}].push_back(&run);
    }
  }
  std::vector<std::string> lines;
  for (const auto& [kind, runs] : groups) {
    const Run& first = *runs[0];
    std::string line =
        fmt::format("{}: {} on {}", first.solver, to_string(first.outcome), first.instance);
    if (runs.size() > 1) line += fmt::format(" and in {} more", runs.size() - 1);
    line += ": " + first.detail;
    if (const auto log = store.log_file(first); std::filesystem::exists(log)) {
      line += fmt::format(" (see {})", log.native());
    }
    lines.push_back(plain_line(line));
  }
  return lines;
}

}  // namespace tauplus::campaign
