#include "solver/exact/conflict_core.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "solver/bounds/root_bounds.hpp"
#include "solver/bounds/time_frame.hpp"
#include "solver/exact/budget_choice.hpp"
#include "solver/exact/cycle_structures.hpp"
#include "solver/exact/encoding.hpp"
#include "solver/exact/sat_solver.hpp"
#include "solver/modes/reduction.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

/// The project with only the core's lags, resources and budgets, and only the activities that those
/// lags join or that the core names. None if that leaves no activity.
std::optional<MultiModeInstance> blamed_part(const Project& project, const Explanation& core) {
  const Instance& instance = project.relaxation();
  InstanceData data;
  data.horizon = instance.horizon();
  std::vector<std::size_t> kept_resource(instance.resources().size(), SIZE_MAX);
  for (const std::size_t r : core.resources) {
    kept_resource[r] = data.resources.size();
    data.resources.push_back(instance.resources()[r]);
  }
  std::vector<Budget> budgets;
  budgets.reserve(core.budgets.size());
  for (const std::size_t b : core.budgets) budgets.push_back(project.budgets()[b]);
  std::vector<std::vector<Mode>> modes;
  std::vector<std::size_t> kept(instance.size(), SIZE_MAX);
  const auto keep = [&](std::size_t j, bool named) {
    if (kept[j] != SIZE_MAX) return kept[j];
    data.activities.push_back(instance.activity(j));
    std::vector<Mode>& list = modes.emplace_back();
    for (const Activity& alternative : project.modes(j)) {
      Mode mode{alternative.duration};
      for (const Request& request : alternative.requests) {
        if (!named || kept_resource[request.resource] == SIZE_MAX) continue;
        mode.requests.push_back({kept_resource[request.resource], request.amount});
      }
      for (const std::size_t b : core.budgets) {
        mode.consumption.push_back(named ? project.consumption(j, list.size(), b) : 0);
      }
      list.push_back(std::move(mode));
    }
    return kept[j] = modes.size() - 1;
  };
  for (const std::size_t j : core.activities) keep(j, true);
  for (const auto& side : core.lags) {
    Lag& lag = data.lags.emplace_back(one_side(project.lags()[side.lag], side.within));
    lag.from = keep(lag.from, false);
    lag.to = keep(lag.to, false);
  }
  if (data.activities.empty()) return std::nullopt;
  return MultiModeInstance(std::move(data), std::move(modes), std::move(budgets));
}

class CoreSearch {
 public:
  CoreSearch(const Project& project, std::size_t memory_limit, const Deadline& deadline,
             bool budgets_alone)
      : project_(project),
        memory_limit_(std::min(memory_limit, tuning::trial_memory)),
        deadline_(deadline),
        budgets_alone_(budgets_alone) {
    core_.budgets.resize(project.budgets().size());
    std::iota(core_.budgets.begin(), core_.budgets.end(), 0);
    for (std::size_t j = 0; j < project.size(); ++j) {
      if (!project.is_plain() || !project.modes(j)[0].requests.empty())
        core_.activities.push_back(j);
    }
    if (budgets_alone) return;
    for_each_side(project.lags(), [&](const Lag&, LagSide side) { core_.lags.push_back(side); });
    core_.resources.resize(project.relaxation().resources().size());
    std::iota(core_.resources.begin(), core_.resources.end(), 0);
  }

  Explanation run() {
    // Where reasoning alone refutes the instance, trials without the SAT solver are far quicker.
    if (!budgets_alone_ && !is_refuted(core_)) {
      use_sat_ = true;
      keep_failed_assumptions();
    }
    shrink(&Explanation::budgets);
    shrink(&Explanation::resources);
    shrink(&Explanation::activities);
    shrink(&Explanation::lags);
    return core_;
  }

 private:
  void keep_failed_assumptions() {
    const Time end = sufficient_horizon(project_);
    Windows windows{Starts(project_.size(), 0), {}};
    for (std::size_t j = 0; j < project_.size(); ++j)
      windows.latest.push_back(end - project_.shortest(j));
    const Deadline deadline = deadline_.share(tuning::assumptions_share);
    const auto encoding =
        Encoding::make(project_, windows, {memory_limit_, nullptr, true, end}, deadline);
    SatSolver sat;
    if (!encoding || !sat.load(encoding->formula(), deadline)) return;
    std::vector<Literal> switches;
    for (const std::size_t r : core_.resources) switches.push_back(encoding->resource_switch(r));
    for (const auto& side : core_.lags) switches.push_back(encoding->lag_switch(side));
    if (sat.solve(switches, tuning::conflicts_for_assumptions, deadline) !=
        SatSolver::Answer::unsatisfiable)
      return;
    std::erase_if(core_.resources,
                  [&](auto r) { return !sat.was_needed(encoding->resource_switch(r)); });
    std::erase_if(core_.lags,
                  [&](auto side) { return !sat.was_needed(encoding->lag_switch(side)); });
  }

  /// Drops ever smaller stretches of one list wherever the rest is still refuted.
  template <typename Item>
  void shrink(std::vector<Item> Explanation::*part) {
    for (std::size_t length = (core_.*part).size(); length > 0;
         length = length == 1 ? 0 : (length + 1) / 2) {
      for (std::size_t begin = 0; begin < (core_.*part).size();) {
        if (++trials_ > tuning::most_trials || deadline_.passed()) return;
        Explanation trial = core_;
        auto& items = trial.*part;
        items.erase(items.begin() + begin, items.begin() + std::min(begin + length, items.size()));
        if (is_refuted(trial)) {
          core_ = std::move(trial);
        } else {
          begin += length;
        }
      }
    }
  }

  bool is_refuted(const Explanation& core) const {
    const auto part = blamed_part(project_, core);
    if (!part) return false;
    if (budgets_alone_) {
      return choose_within_budgets(Project(*part), memory_limit_, tuning::conflicts_per_trial,
                                   deadline_)
          .infeasible;
    }
    if (part->is_plain()) return has_no_schedule(part->base());
    const auto reduced = reduce(*part);
    return !reduced || has_no_schedule(Project(reduced->instance));
  }

  bool has_no_schedule(const Project& part) const {
    const Instance& rest = part.relaxation();
    const LagNetwork network(rest);
    const auto bounds = root_bounds(part, network, std::nullopt, deadline_);
    if (!bounds) return true;
    auto distances = Distances::of_lags(network, deadline_);
    if (distances && !distances->order_clashing_pairs(rest, deadline_)) return true;
    if (!use_sat_) return false;

    const auto verdict =
        schedule_structures(rest, network, memory_limit_, tuning::conflicts_per_trial, deadline_);
    if (verdict.infeasible) return true;
    if (part.is_plain() && !rest.horizon() && is_shiftable(rest)) return false;
    const Time end = sufficient_horizon(part);
    const auto windows =
        Propagation(rest, network).narrow(bounds->earliest, end, tuning::effort_for_trial_windows);
    if (!windows) return true;
    const auto encoding = Encoding::make(
        part, *windows, {memory_limit_, distances ? &*distances : nullptr, false, end, true},
        deadline_);
    SatSolver sat;
    return encoding && sat.load(encoding->formula(), deadline_) &&
           sat.solve({}, tuning::conflicts_per_trial, deadline_) ==
               SatSolver::Answer::unsatisfiable;
  }

  const Project& project_;
  std::size_t memory_limit_;
  const Deadline& deadline_;
  bool budgets_alone_;
  Explanation core_;
  bool use_sat_ = false;
  std::size_t trials_ = 0;
};

}  // namespace

Explanation find_conflict_core(const Project& project, std::size_t memory_limit,
                               const Deadline& deadline, bool budgets_alone) {
  return CoreSearch(project, memory_limit, deadline, budgets_alone).run();
}

}  // namespace tauplus::solver
