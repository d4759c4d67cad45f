#include "solver/modes/project.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "solver/modes/single_mode_relaxation.hpp"

namespace tauplus::solver {

Lag one_side(const Lag& lag, bool within) {
  Lag side = lag;
  side.within.reset();
  if (!within) return side;
  std::swap(side.from, side.to);
  std::swap(side.from_mode, side.to_mode);
  side.after = -*lag.within;
  if (lag.type == LagType::finish_start) side.type = LagType::start_finish;
  if (lag.type == LagType::start_finish) side.type = LagType::finish_start;
  return side;
}

Project::Project(const MultiModeInstance& instance) : relaxation_(&instance.base()) {
  if (instance.is_plain()) return;
  const auto tables = std::make_shared<Tables>();
  tables->lags = instance.lags();
  tables->budgets = instance.budgets();
  InstanceData flat;
  flat.resources = instance.base().resources();
  for (std::size_t j = 0; j < size(); ++j) {
    tables->first.push_back(flat.activities.size());
    Time& least = tables->shortest.emplace_back(max_time);
    Time& most = tables->longest.emplace_back(0);
    for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
      Mode mode = instance.mode(j, m);
      least = std::min(least, mode.duration);
      most = std::max(most, mode.duration);
      flat.activities.push_back(
          {std::to_string(flat.activities.size()), mode.duration, std::move(mode.requests)});
      for (const Amount amount : mode.consumption) tables->consumption.push_back(amount);
    }
  }
  tables->first.push_back(flat.activities.size());
  tables->alternatives.emplace(std::move(flat));
  tables_ = tables;
  // Until here relaxation() is the instance in its first modes, which has all that relax reads.
  SingleModeRelaxation relaxed = relax(*this, Anchor::starts);
  tables->origins = std::move(relaxed.origins);
  relaxation_ = &tables->relaxation.emplace(std::move(relaxed.instance));
}

Time Project::makespan(const Starts& starts, const ModeChoice& chosen) const {
  Time end = 0;
  for (std::size_t j = 0; j < size(); ++j) {
    end = std::max(end, starts[j] + modes(j)[is_plain() ? 0 : chosen[j]].duration);
  }
  return end;
}

}  // namespace tauplus::solver
