#include "workflows/evolve/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "workflows/family/lineages.hpp"

namespace tauplus::evolution {
namespace {

std::string figure_cell(std::optional<double> figure) {
  if (!figure) return "";
  std::string text = fmt::format("{:.4f}", *figure);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

}  // namespace

Results::Results(const Setting& shared, std::vector<CellState> finished)
    : setting(shared), states(std::move(finished)) {
  for (std::size_t cell = 0; cell < states.size(); ++cell) {
    if (!verdict(cell).scores.empty()) winners.push_back(cell);
  }
  // By the scores of the search: a choice by the fresh ones would bias them too.
  std::ranges::stable_sort(winners, std::greater{},
                           [&](std::size_t cell) { return mean_of(states[cell].scores); });
  winners.resize(std::min(winners.size(), setting.recipe.keep.value_or(winners.size())));
  std::ranges::sort(winners);
}

std::string Results::name(std::size_t cell) const {
  return fmt::format("{}-{}", setting.family.config().name(), cell + 1);
}

std::string Results::lineages() const {
  std::vector<std::string> columns, measured = setting.jury.figure_names();
  measured.insert(measured.begin(), {"score", "score_min", "score_max"});
  for (const Axis& axis : setting.grid.axes()) columns.push_back("map." + axis.indicator);
  for (const std::string& figure : measured) {
    columns.push_back(std::string(generator::measured_prefix) + figure);
  }
  std::vector<generator::Winner> rows;
  for (const std::size_t cell : winners) {
    const Verdict& fresh = verdict(cell);
    generator::Winner& row = rows.emplace_back(generator::Winner{name(cell), fresh.lineage});
    for (std::size_t k = 0; k < 2; ++k) {
      row.cells.push_back(setting.grid.axes().at(k).label(setting.grid.bins_of(cell).at(k)));
    }
    const auto [least, most] = std::ranges::minmax(fresh.scores);
    for (const double score : {mean_of(fresh.scores), least, most}) {
      row.cells.push_back(figure_cell(score));
    }
    for (const auto& figure : fresh.figures) row.cells.push_back(figure_cell(figure));
  }
  return generator::lineages_text(columns, rows);
}

void Results::summarise(EvolutionSummary& summary) const {
  std::vector<double> evolved, random;
  for (std::size_t cell = 0; cell < states.size(); ++cell) {
    const Verdict& fresh = verdict(cell);
    if (fresh.scores.empty()) ++summary.empty;
    if (fresh.random_score) random.push_back(*fresh.random_score);
    if (std::ranges::binary_search(winners, cell)) evolved.push_back(mean_of(fresh.scores));
  }
  if (evolved.empty()) return;
  summary.score = mean_of(evolved);
  summary.verdict = fmt::format("Under fresh seeds the mean score is {:.3f}", *summary.score);
  if (!random.empty()) {
    summary.random_score = mean_of(random);
    summary.verdict +=
        fmt::format(", against {:.3f} on {} random instance{}", *summary.random_score,
                    random.size(), random.size() == 1 ? "" : "s");
  }
  summary.verdict += fmt::format(".\nThe score is {}.", setting.jury.score_meaning());
}

std::vector<std::string> failure_lines(const std::vector<CellState>& states) {
  Failures all;
  for (const CellState& state : states) {
    for (const auto& [key, failure] : state.failures) {
      all.try_emplace(key, Failure{0, failure.first_cause}).first->second.runs += failure.runs;
    }
  }
  std::vector<std::string> lines;
  for (const auto& [key, failure] : all) {
    lines.push_back(fmt::format("solver {}: {} in {} run{}, which did not count; the first: {}",
                                key.first, key.second, failure.runs, failure.runs == 1 ? "" : "s",
                                failure.first_cause));
  }
  return lines;
}

}  // namespace tauplus::evolution
