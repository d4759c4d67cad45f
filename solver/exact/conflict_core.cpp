#include "solver/exact/conflict_core.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>
#include <vector>

#include "solver/bounds/root_bounds.hpp"
#include "solver/bounds/time_frame.hpp"
#include "solver/exact/cycle_structures.hpp"
#include "solver/exact/encoding.hpp"
#include "solver/exact/sat_solver.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

/// The instance with only the core's lags and resources, and only the activities that those lags
/// join or that the core names. None if a lag cannot be stated within the limits.
std::optional<Instance> relaxation(const Instance& instance, const Explanation& core) {
  InstanceData data;
  data.horizon = instance.horizon();
  std::vector<std::size_t> kept_resource(instance.resources().size(), SIZE_MAX);
  for (const std::size_t r : core.resources) {
    kept_resource[r] = data.resources.size();
    data.resources.push_back(instance.resources()[r]);
  }
  std::vector<std::size_t> kept(instance.size(), SIZE_MAX);
  const auto keep = [&](std::size_t j) {
    if (kept[j] == SIZE_MAX) {
      kept[j] = data.activities.size();
      data.activities.push_back({instance.activity(j).id, instance.activity(j).duration});
    }
    return kept[j];
  };
  for (const std::size_t j : core.activities) {
    keep(j);
    for (const Request& request : instance.activity(j).requests) {
      if (kept_resource[request.resource] == SIZE_MAX) continue;
      data.activities.back().requests.push_back({kept_resource[request.resource], request.amount});
    }
  }
  for (const auto& side : core.lags) {
    const Lag& lag = instance.lags()[side.lag];
    Lag half{keep(lag.from), keep(lag.to), lag.after};
    if (side.within) {
      std::swap(half.from, half.to);
      half.after =
          -*lag.within - instance.activity(lag.from).duration - instance.activity(lag.to).duration;
    }
    if (std::abs(half.after) > max_time) return std::nullopt;
    data.lags.push_back(half);
  }
  if (data.activities.empty()) return std::nullopt;
  return Instance(std::move(data));
}

class CoreSearch {
 public:
  CoreSearch(const Instance& instance, std::size_t memory_limit, const Deadline& deadline)
      : instance_(instance),
        memory_limit_(std::min(memory_limit, tuning::trial_memory)),
        deadline_(deadline) {
    for (std::size_t k = 0; k < instance.lags().size(); ++k) {
      core_.lags.push_back({k, false});
      if (instance.lags()[k].within) core_.lags.push_back({k, true});
    }
    core_.resources.resize(instance.resources().size());
    std::iota(core_.resources.begin(), core_.resources.end(), 0);
    for (std::size_t j = 0; j < instance.size(); ++j) {
      if (!instance.activity(j).requests.empty()) core_.activities.push_back(j);
    }
  }

  Explanation run() {
    // Where reasoning alone refutes the instance, trials without the SAT solver are far quicker.
    if (!is_refuted(core_)) {
      use_sat_ = true;
      keep_failed_assumptions();
    }
    shrink(&Explanation::resources);
    shrink(&Explanation::activities);
    shrink(&Explanation::lags);
    return core_;
  }

 private:
  void keep_failed_assumptions() {
    const Time end = sufficient_horizon(instance_);
    Windows windows{Starts(instance_.size(), 0), {}};
    for (const Activity& activity : instance_.activities()) {
      windows.latest.push_back(end - activity.duration);
    }
    const Deadline deadline = deadline_.share(tuning::assumptions_share);
    const auto encoding = Encoding::make(instance_, LagNetwork(instance_), std::move(windows),
                                         {memory_limit_, nullptr, true}, deadline);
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
    const auto rest = relaxation(instance_, core);
    if (!rest) return false;
    const LagNetwork network(*rest);
    const auto bounds = root_bounds(*rest, network, std::nullopt, deadline_);
    if (!bounds) return true;
    auto distances = Distances::of_lags(network, deadline_);
    if (distances && !distances->order_clashing_pairs(*rest, deadline_)) return true;
    if (!use_sat_) return false;

    const auto verdict =
        schedule_structures(*rest, network, memory_limit_, tuning::conflicts_per_trial, deadline_);
    if (verdict.infeasible) return true;
    if (!rest->horizon() && !capacities_vary(*rest)) return false;
    const auto windows =
        Propagation(*rest, network)
            .narrow(bounds->earliest, sufficient_horizon(*rest), tuning::effort_for_trial_windows);
    if (!windows) return true;
    const auto encoding = Encoding::make(
        *rest, network, *windows, {memory_limit_, distances ? &*distances : nullptr}, deadline_);
    SatSolver sat;
    return encoding && sat.load(encoding->formula(), deadline_) &&
           sat.solve({}, tuning::conflicts_per_trial, deadline_) ==
               SatSolver::Answer::unsatisfiable;
  }

  const Instance& instance_;
  std::size_t memory_limit_;
  const Deadline& deadline_;
  Explanation core_;
  bool use_sat_ = false;
  std::size_t trials_ = 0;
};

}  // namespace

Explanation find_conflict_core(const Instance& instance, std::size_t memory_limit,
                               const Deadline& deadline) {
  return CoreSearch(instance, memory_limit, deadline).run();
}

}  // namespace tauplus::solver
