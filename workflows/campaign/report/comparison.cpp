#include "workflows/campaign/report/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <compare>

namespace tauplus::campaign {
namespace {

/// One solver's runs on one instance.
struct Score {
  Score(const InstanceResults& instance, const std::string& solver) {
    for (const Run& run : instance.runs) {
      if (run.solver != solver || run.outcome == Outcome::skipped) continue;
      ++runs;
      seconds += run.seconds;
      if (!run.solved()) continue;
      ++solved;
      makespans += static_cast<long double>(run.makespan.value_or(0));
      gaps += instance.gap(run);
    }
  }

  bool all_solved() const { return runs > 0 && solved == runs; }

  /// Less is better.
  std::partial_ordering compare(const Score& other) const {
    const std::partial_ordering by_share = other.solved * runs <=> solved * other.runs;
    if (std::is_neq(by_share)) return by_share;
    return makespans * other.solved <=> other.makespans * solved;
  }

  std::size_t runs = 0, solved = 0;
  double seconds = 0, gaps = 0;
  long double makespans = 0;
};

std::vector<std::string> pair_row(const Results& results, const std::string& first,
                                  const std::string& second) {
  std::size_t wins = 0, ties = 0, losses = 0;
  std::vector<const InstanceResults*> both_solved;
  for (const InstanceResults& instance : results.instances) {
    const Score one(instance, first), other(instance, second);
    if (one.runs == 0 || other.runs == 0) continue;
    const std::partial_ordering order = one.compare(other);
    ++(std::is_lt(order) ? wins : std::is_gt(order) ? losses : ties);
    if (one.all_solved() && other.all_solved()) both_solved.push_back(&instance);
  }
  std::vector<std::string> row{first, second};
  for (const std::size_t count : {wins, ties, losses, both_solved.size()}) {
    row.push_back(std::to_string(count));
  }
  for (const CommonMeans& means : common_means(both_solved, {first, second})) {
    row.push_back(means.gap ? fmt::format("{:.2f}", *means.gap) : "");
  }
  return row;
}

}  // namespace

std::vector<CommonMeans> common_means(const std::vector<const InstanceResults*>& instances,
                                      const std::vector<std::string>& solvers) {
  std::vector<std::vector<Score>> scores(solvers.size());
  for (std::size_t s = 0; s < solvers.size(); ++s) {
    for (const InstanceResults* instance : instances) scores[s].emplace_back(*instance, solvers[s]);
  }
  std::vector<CommonMeans> means(solvers.size());
  // Sets the means over the instances that count for each solver for which any does.
  const auto average = [&](auto counts, auto value, std::optional<double> CommonMeans::*mean) {
    std::vector<std::size_t> active;
    for (std::size_t s = 0; s < solvers.size(); ++s) {
      if (std::ranges::any_of(scores[s], counts)) active.push_back(s);
    }
    std::vector<double> sums(solvers.size());
    std::size_t common = 0;
    for (std::size_t k = 0; k < instances.size(); ++k) {
      if (!std::ranges::all_of(active, [&](std::size_t s) { return counts(scores[s][k]); }))
        continue;
      ++common;
      for (const std::size_t s : active) {
        sums[s] += value(scores[s][k]) / static_cast<double>(scores[s][k].runs);
      }
    }
    for (const std::size_t s : active) {
      if (common > 0) means[s].*mean = sums[s] / static_cast<double>(common);
    }
    return common;
  };
  average([](const Score& score) { return score.runs > 0; },
          [](const Score& score) { return score.seconds; }, &CommonMeans::seconds);
  const std::size_t solved =
      average([](const Score& score) { return score.all_solved(); },
              [](const Score& score) { return score.gaps; }, &CommonMeans::gap);
  for (CommonMeans& solver : means) solver.gap_instances = solver.gap ? solved : 0;
  return means;
}

Table pair_table(const Results& results) {
  constexpr auto left = Table::Align::left;
  Table table{"each pair of solvers, by instances",
              {{"solver", left},
               {"against", left},
               {"wins"},
               {"ties"},
               {"losses"},
               {"both feasible"},
               {"gap (%)"},
               {"other's gap (%)"}}};
  for (std::size_t a = 0; a < results.solvers.size(); ++a) {
    for (std::size_t b = a + 1; b < results.solvers.size(); ++b) {
      table.rows.push_back(pair_row(results, results.solvers[a], results.solvers[b]));
    }
  }
  return table;
}

Table pair_data(const Results& results) {
  Table table = pair_table(results);
  table.columns.resize(table.columns.size() - 3);
  for (const char* heading : {"both_solved", "gap_percent", "against_gap_percent"}) {
    table.columns.push_back({heading});
  }
  return table;
}

}  // namespace tauplus::campaign
