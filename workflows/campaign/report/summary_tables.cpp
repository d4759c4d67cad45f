#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "workflows/campaign/report/result_tables.hpp"

namespace tauplus::campaign {
namespace {

constexpr std::size_t outcome_count = static_cast<std::size_t>(Outcome::timeout) + 1;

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

  void add(const InstanceResults& instance, const Run& run) {
    ++runs;
    ++outcomes.at(static_cast<std::size_t>(run.outcome));
    seconds += run.seconds;
    if (!run.solved()) return;
    ++solved;
    gaps += instance.gap(run);
    if (run.makespan == instance.reference()) ++at_best;
  }

  std::string count(Outcome outcome) const {
    return std::to_string(outcomes.at(static_cast<std::size_t>(outcome)));
  }
  std::string mean_seconds() const {
    return fmt::format("{:.4f}", seconds / static_cast<double>(runs));
  }
  std::string mean_gap(const char* none) const {
    return solved == 0 ? none : fmt::format("{:.2f}", gaps / static_cast<double>(solved));
  }
  std::string failures() const {
    std::string text;
    for (auto k = static_cast<std::size_t>(Outcome::invalid); k < outcome_count; ++k) {
      if (outcomes[k] == 0) continue;
      text += fmt::format("{}{} {}", text.empty() ? "" : ", ", outcomes[k],
                          to_string(static_cast<Outcome>(k)));
    }
    return text.empty() ? "0" : text;
  }
};

/// By level, in order of appearance, and then by solver. Without a factor there is one level.
std::vector<Tally> tallies(const Results& results, std::optional<std::size_t> factor) {
  const std::vector<std::string>& solvers = results.solvers;
  std::vector<Tally> all;
  for (const InstanceResults& instance : results.instances) {
    const std::string level = factor ? instance.member.levels[*factor] : "";
    const auto first = std::find_if(all.begin(), all.end(),
                                    [&](const Tally& tally) { return tally.level == level; }) -
                       all.begin();
    if (first == std::ssize(all)) {
      for (const std::string& solver : solvers) all.push_back({level, solver});
    }
    for (const Run& run : instance.runs) {
      const auto offset = std::find(solvers.begin(), solvers.end(), run.solver) - solvers.begin();
      all[first + offset].add(instance, run);
    }
  }
  std::erase_if(all, [](const Tally& tally) { return tally.runs == 0; });
  return all;
}

Table summary_table(std::string title, const std::vector<Tally>& rows,
                    const std::optional<std::string>& factor) {
  Table table{std::move(title),
              {{"solver", Table::Align::left},
               {"feasible"},
               {"time (s)"},
               {"gap (%)"},
               {"at best"},
               {"optimal"},
               {"infeasible"},
               {"failed", Table::Align::left}}};
  if (factor) table.columns.insert(table.columns.begin(), {*factor, Table::Align::left});
  for (const Tally& tally : rows) {
    table.rows.push_back({tally.solver, fmt::format("{}/{}", tally.solved, tally.runs),
                          tally.mean_seconds(), tally.mean_gap("-"), std::to_string(tally.at_best),
                          tally.count(Outcome::optimal), tally.count(Outcome::infeasible),
                          tally.failures()});
    if (factor) table.rows.back().insert(table.rows.back().begin(), tally.level);
  }
  return table;
}

}  // namespace

std::vector<Table> summary_tables(const Family& family, const Results& results) {
  if (results.solvers.empty()) return {};
  std::vector<Table> tables{
      summary_table(fmt::format("{}: all instances ({})", family.name, results.instances.size()),
                    tallies(results, {}), {})};
  for (std::size_t k = 0; k < family.factors.size(); ++k) {
    tables.push_back(
        summary_table("by " + family.factors[k], tallies(results, k), family.factors[k]));
  }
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
  const auto add_rows = [&](const std::string& factor, const std::vector<Tally>& rows) {
    for (const Tally& tally : rows) {
      table.rows.push_back({factor, tally.level, tally.solver, std::to_string(tally.runs),
                            std::to_string(tally.solved), tally.mean_seconds(), tally.mean_gap(""),
                            std::to_string(tally.at_best)});
      for (const std::size_t count : tally.outcomes)
        table.rows.back().push_back(std::to_string(count));
    }
  };
  add_rows("", tallies(results, {}));
  for (std::size_t k = 0; k < family.factors.size(); ++k)
    add_rows(family.factors[k], tallies(results, k));
  return table;
}

}  // namespace tauplus::campaign
