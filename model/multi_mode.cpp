#include "model/multi_mode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/error.hpp"

namespace tauplus {
namespace {

bool is_valid_amount(Amount amount) {
  return amount >= 0 && amount <= max_amount;
}

/// Checks and normalises each mode as an activity of its own, so that the rules stay in one place.
void normalise_modes(const InstanceData& network, std::vector<std::vector<Mode>>& modes) {
  InstanceData flat;
  flat.resources = network.resources;
  std::vector<std::size_t> owner;
  for (std::size_t j = 0; j < modes.size(); ++j) {
    for (std::size_t m = 0; m < modes[j].size(); ++m) {
      owner.push_back(j);
      flat.activities.push_back({fmt::format("number {} in mode {}", j + 1, m + 1),
                                 modes[j][m].duration, std::move(modes[j][m].requests)});
    }
  }
  try {
    const Instance checked(std::move(flat));
    std::size_t next = 0;
    for (std::vector<Mode>& list : modes) {
      for (Mode& mode : list) mode.requests = checked.activity(next++).requests;
    }
  } catch (const ModelError& error) {
    if (error.part != ModelError::Part::activity) throw;
    throw ModelError(error.part, owner[error.index], error.what());
  }
}

/// All the lags if some depend on modes, else none. Naming an activity's only mode says nothing.
std::vector<Lag> checked_mode_lags(InstanceData& network,
                                   const std::vector<std::vector<Mode>>& modes) {
  if (modes.size() != network.activities.size() ||
      std::any_of(modes.begin(), modes.end(), [](const auto& list) { return list.empty(); })) {
    throw ModelError(ModelError::Part::instance, 0, "every activity needs at least one mode");
  }
  bool depend = false;
  for (std::size_t k = 0; k < network.lags.size(); ++k) {
    Lag& lag = network.lags[k];
    check_lag(lag, k, network.activities);
    if (lag.from_mode > modes[lag.from].size() || lag.to_mode > modes[lag.to].size()) {
      throw ModelError(ModelError::Part::lag, k,
                       fmt::format("lag from {} to {}: names a mode that its activity lacks",
                                   network.activities[lag.from].id, network.activities[lag.to].id));
    }
    if (modes[lag.from].size() == 1) lag.from_mode = 0;
    if (modes[lag.to].size() == 1) lag.to_mode = 0;
    depend = depend || lag.from_mode != 0 || lag.to_mode != 0;
  }
  return depend ? network.lags : std::vector<Lag>{};
}

InstanceData in_first_modes(InstanceData network, std::vector<std::vector<Mode>>& modes) {
  std::erase_if(network.lags, [](const Lag& lag) { return !lag.holds_in(0, 0); });
  normalise_modes(network, modes);
  for (std::size_t j = 0; j < modes.size(); ++j) {
    network.activities[j].duration = modes[j][0].duration;
    network.activities[j].requests = modes[j][0].requests;
  }
  return network;
}

}  // namespace

MultiModeInstance::MultiModeInstance(Instance plain) : base_(std::move(plain)) {}

MultiModeInstance::MultiModeInstance(InstanceData network, std::vector<std::vector<Mode>> modes,
                                     std::vector<Budget> budgets)
    : lags_(checked_mode_lags(network, modes)),
      base_(in_first_modes(std::move(network), modes)),
      modes_(std::move(modes)),
      budgets_(std::move(budgets)) {
  for (const Budget& budget : budgets_) {
    if (is_valid_amount(budget.limit)) continue;
    throw ModelError(ModelError::Part::instance, 0,
                     fmt::format("budget {}: found {}, expected 0 to {}", budget.name, budget.limit,
                                 max_amount));
  }
  for (std::size_t j = 0; j < modes_.size(); ++j) {
    for (const Mode& mode : modes_[j]) {
      const std::vector<Amount>& used = mode.consumption;
      if (used.size() == budgets_.size() &&
          std::all_of(used.begin(), used.end(), is_valid_amount)) {
        continue;
      }
      throw ModelError(ModelError::Part::activity, j,
                       fmt::format("activity {}: expected an amount from 0 to {} for each budget",
                                   base_.activity(j).id, max_amount));
    }
  }
  if (budgets_.empty() && !has_choices()) modes_.clear();
}

bool MultiModeInstance::has_choices() const {
  return std::any_of(modes_.begin(), modes_.end(),
                     [](const auto& list) { return list.size() > 1; });
}

std::size_t MultiModeInstance::mode_count(std::size_t activity) const {
  return is_plain() ? 1 : modes_[activity].size();
}

Mode MultiModeInstance::mode(std::size_t activity, std::size_t index) const {
  if (!is_plain()) return modes_[activity][index];
  return {base_.activity(activity).duration, base_.activity(activity).requests, {}};
}

void MultiModeInstance::check(const ModeChoice& choice) const {
  if (choice.size() != base_.size()) {
    throw Error(fmt::format("found {} modes, expected one for each of the {} activities",
                            choice.size(), base_.size()));
  }
  for (std::size_t j = 0; j < choice.size(); ++j) {
    if (choice[j] < mode_count(j)) continue;
    throw Error(fmt::format("activity {}: found mode {}, expected 1 to {}", base_.activity(j).id,
                            choice[j] + 1, mode_count(j)));
  }
}

Instance MultiModeInstance::with_modes(const ModeChoice& choice) const {
  check(choice);
  if (is_plain()) return base_;
  InstanceData data = base_.data();
  for (std::size_t j = 0; j < choice.size(); ++j) {
    data.activities[j].duration = modes_[j][choice[j]].duration;
    data.activities[j].requests = modes_[j][choice[j]].requests;
  }
  if (has_mode_lags()) data.lags.clear();
  for (Lag lag : lags_) {
    if (!lag.holds_in(choice[lag.from], choice[lag.to])) continue;
    lag.from_mode = lag.to_mode = 0;
    data.lags.push_back(lag);
  }
  return Instance(std::move(data));
}

std::vector<Amount> MultiModeInstance::consumption(const ModeChoice& choice) const {
  check(choice);
  std::vector<Amount> total(budgets_.size());
  for (std::size_t j = 0; j < modes_.size(); ++j) {
    for (std::size_t b = 0; b < total.size(); ++b) total[b] += modes_[j][choice[j]].consumption[b];
  }
  return total;
}

}  // namespace tauplus
