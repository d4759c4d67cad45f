#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "workflows/campaign/report/comparison.hpp"
#include "workflows/campaign/report/result_tables.hpp"

namespace tauplus::campaign {
namespace {

constexpr std::size_t outcome_count = static_cast<std::size_t>(Outcome::skipped) + 1;

std::string mean_cell(std::optional<double> mean, int decimals, const char* none) {
  return mean ? fmt::format("{:.{}f}", *mean, decimals) : none;
}

std::optional<double> mean_of(double sum, std::size_t count) {
  return count == 0 ? std::nullopt : std::optional(sum / static_cast<double>(count));
}

/// One solver's runs on the instances at one level of a factor.
struct Tally {
  std::string level;
  std::string solver;
  std::size_t runs = 0;
  std::size_t solved = 0;
  std::size_t at_best = 0;
  double seconds = 0;
  double gaps = 0;
  std::array<std::size_t, outcome_count> outcomes{};
  CommonMeans common;

  void add(const InstanceResults& instance, const Run& run) {
    ++outcomes.at(static_cast<std::size_t>(run.outcome));
    if (run.outcome == Outcome::skipped) return;
    ++runs;
    seconds += run.seconds;
    if (!run.solved()) return;
    ++solved;
    gaps += instance.gap(run);
    if (run.makespan == instance.reference()) ++at_best;
  }

  std::string count(Outcome outcome) const {
    return std::to_string(outcomes.at(static_cast<std::size_t>(outcome)));
  }
  std::string failures() const {
    std::string text;
    for (auto k = static_cast<std::size_t>(Outcome::invalid); k < outcome_count; ++k) {
      if (outcomes[k] == 0 || static_cast<Outcome>(k) == Outcome::skipped) continue;
      text += fmt::format("{}{} {}", text.empty() ? "" : ", ", outcomes[k],
                          to_string(static_cast<Outcome>(k)));
    }
    if (text.empty()) text = "0";
    return outcomes.back() == 0 ? text : fmt::format("{} ({} skipped)", text, outcomes.back());
  }
};

/// By level, in order of appearance, and then by solver. Without a factor there is one level.
std::vector<Tally> tallies(const Results& results, std::optional<std::size_t> factor) {
  const std::vector<std::string>& solvers = results.solvers;
  std::vector<std::pair<std::string, std::vector<const InstanceResults*>>> levels;
  for (const InstanceResults& instance : results.instances) {
    const std::string level = factor ? instance.member.levels[*factor] : "";
    auto found =
        std::ranges::find_if(levels, [&](const auto& known) { return known.first == level; });
    if (found == levels.end()) found = levels.insert(found, {level, {}});
    found->second.push_back(&instance);
  }
  std::vector<Tally> all;
  for (const auto& [level, instances] : levels) {
    const std::vector<CommonMeans> means = common_means(instances, solvers);
    for (std::size_t s = 0; s < solvers.size(); ++s) {
      Tally tally{.level = level, .solver = solvers[s], .common = means[s]};
      for (const InstanceResults* instance : instances) {
        for (const Run& run : instance->runs) {
          if (run.solver == tally.solver) tally.add(*instance, run);
        }
      }
      if (tally.runs + tally.outcomes.back() > 0) all.push_back(std::move(tally));
    }
  }
  return all;
}

Table summary_table(std::string title, const std::vector<Tally>& rows,
                    const std::optional<std::string>& factor) {
  Table table{std::move(title),
              {{"solver", Table::Align::left},
               {"feasible"},
               {"time (s)"},
               {"gap (%)"},
               {"gap over"},
               {"at best"},
               {"optimal"},
               {"infeasible"},
               {"failed", Table::Align::left}}};
  if (factor) table.columns.insert(table.columns.begin(), {*factor, Table::Align::left});
  for (const Tally& tally : rows) {
    table.rows.push_back(
        {tally.solver, fmt::format("{}/{}", tally.solved, tally.runs),
         mean_cell(tally.common.seconds, 4, "-"), mean_cell(tally.common.gap, 2, "-"),
         std::to_string(tally.common.gap_instances), std::to_string(tally.at_best),
         tally.count(Outcome::optimal), tally.count(Outcome::infeasible), tally.failures()});
    if (factor) table.rows.back().insert(table.rows.back().begin(), tally.level);
  }
  return table;
}

}  // namespace

std::vector<Table> summary_tables(const Family& family, const Results& results) {
  if (results.solvers.empty()) return {};
  std::string title = fmt::format("{}: all instances ({})", family.name, results.instances.size());
  if (family.mode_rule &&
      std::ranges::any_of(results.instances, [](const InstanceResults& instance) {
        return instance.mode_rule.has_value();
      })) {
    title += fmt::format("; optimal and infeasible hold only in the modes of the rule {}",
                         mode_rule_name(*family.mode_rule));
  }
  std::vector<Table> tables{summary_table(title, tallies(results, {}), {})};
  if (results.solvers.size() > 1) tables.push_back(pair_table(results));
  for (std::size_t k = 0; k < family.factors.size(); ++k) {
    tables.push_back(
        summary_table("by " + family.factors[k], tallies(results, k), family.factors[k]));
  }
  Table improved = improvement_table(results);
  if (!improved.rows.empty()) tables.push_back(std::move(improved));
  return tables;
}

Table summary_data(const Family& family, const Results& results) {
  Table table{.columns = {{"factor"},
                          {"level"},
                          {"solver"},
                          {"runs"},
                          {"solved"},
                          {"mean_seconds"},
                          {"mean_gap_percent"},
                          {"at_best"}}};
  for (std::size_t k = 0; k < outcome_count; ++k) {
    table.columns.push_back({std::string(to_string(static_cast<Outcome>(k)))});
  }
  for (const char* heading : {"common_seconds", "common_gap_percent", "common_gap_instances"}) {
    table.columns.push_back({heading});
  }
  const auto add_rows = [&](const std::string& factor, const std::vector<Tally>& rows) {
    for (const Tally& tally : rows) {
      table.rows.push_back(
          {factor, tally.level, tally.solver, std::to_string(tally.runs),
           std::to_string(tally.solved), mean_cell(mean_of(tally.seconds, tally.runs), 4, ""),
           mean_cell(mean_of(tally.gaps, tally.solved), 2, ""), std::to_string(tally.at_best)});
      for (const std::size_t count : tally.outcomes)
        table.rows.back().push_back(std::to_string(count));
      table.rows.back().insert(
          table.rows.back().end(),
          {mean_cell(tally.common.seconds, 4, ""), mean_cell(tally.common.gap, 2, ""),
           std::to_string(tally.common.gap_instances)});
    }
  };
  add_rows("", tallies(results, {}));
  for (std::size_t k = 0; k < family.factors.size(); ++k)
    add_rows(family.factors[k], tallies(results, k));
  return table;
}

}  // namespace tauplus::campaign
