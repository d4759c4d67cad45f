#include "model/mode_indicators.hpp"

#include <algorithm>

#include "model/lag_network.hpp"
#include "model/precedence.hpp"
#include "model/resource_use.hpp"

namespace tauplus {
namespace {

using ModeLists = std::vector<std::vector<Mode>>;

/// The strength over all modes takes a schedule for each resource, so it has a limit of size.
constexpr std::size_t most_activities_times_resources = 5'000'000;

class Average {
 public:
  void add(double value) {
    sum_ += value;
    ++count_;
  }
  void add_ratio(double dividend, double divisor) {
    if (divisor > 0) add(dividend / divisor);
  }
  std::optional<double> value() const {
    return count_ == 0 ? std::nullopt : std::optional(sum_ / static_cast<double>(count_));
  }

 private:
  double sum_ = 0;
  std::size_t count_ = 0;
};

Amount peak_request(const Mode& mode, std::size_t resource) {
  const auto need = std::ranges::find(mode.requests, resource, &Request::resource);
  return need == mode.requests.end() ? 0 : need->amount.max();
}

/// As ProGen defines it (Kolisch, Sprecher and Drexl): between the least capacity that lets every
/// activity run in some mode, and the peak of the earliest schedule in the most demanding modes.
std::optional<double> strength_over_modes(const MultiModeInstance& instance,
                                          const ModeLists& modes) {
  const std::vector<Resource>& resources = instance.base().resources();
  if (resources.empty() || modes.size() * resources.size() > most_activities_times_resources) {
    return std::nullopt;
  }
  Average strength;
  for (std::size_t r = 0; r < resources.size(); ++r) {
    const auto request = [&](const Mode& mode) { return peak_request(mode, r); };
    ModeChoice demanding;
    Amount least = 0;
    for (const std::vector<Mode>& list : modes) {
      demanding.push_back(std::ranges::max_element(list, {}, request) - list.begin());
      least = std::max(least, request(*std::ranges::min_element(list, {}, request)));
    }
    const Instance chosen = instance.with_modes(demanding);
    const Starts earliest = LagNetwork(chosen).longest_paths().earliest;
    if (earliest.empty()) return std::nullopt;
    const Time span = std::max<Time>(1, makespan(chosen, earliest));
    const double capacity =
        static_cast<double>(resources[r].capacity.sum(span)) / static_cast<double>(span);
    strength.add_ratio(capacity - static_cast<double>(least),
                       static_cast<double>(peak_use(chosen.data(), earliest)[r] - least));
  }
  return strength.value().value_or(1);
}

std::optional<double> budget_strength(const std::vector<Budget>& budgets, const ModeLists& modes) {
  if (budgets.empty()) return std::nullopt;
  Average strength;
  for (std::size_t b = 0; b < budgets.size(); ++b) {
    const auto use = [&](const Mode& mode) { return mode.consumption[b]; };
    Amount least = 0, most = 0;
    for (const std::vector<Mode>& list : modes) {
      least += use(*std::ranges::min_element(list, {}, use));
      most += use(*std::ranges::max_element(list, {}, use));
    }
    strength.add_ratio(static_cast<double>(budgets[b].limit - least),
                       static_cast<double>(most - least));
  }
  return strength.value().value_or(1);
}

}  // namespace

std::vector<Indicator> mode_indicators(const MultiModeInstance& instance) {
  const Instance& base = instance.base();
  const PrecedenceNetwork network(base);
  ModeLists modes(instance.is_plain() ? 0 : base.size());
  std::size_t most_modes = 1;
  Average resource_factor, budget_factor, released, due, typed;
  for (std::size_t j = 0; j < modes.size(); ++j) {
    Average resources, budgets;
    for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
      const Mode& mode = modes[j].emplace_back(instance.mode(j, m));
      resources.add_ratio(static_cast<double>(mode.requests.size()),
                          static_cast<double>(base.resources().size()));
      for (const Amount amount : mode.consumption) budgets.add(amount > 0 ? 1 : 0);
    }
    most_modes = std::max(most_modes, modes[j].size());
    if (!network.is_real(j)) continue;
    if (const auto share = resources.value()) resource_factor.add(*share);
    if (const auto share = budgets.value()) budget_factor.add(*share);
  }
  for (std::size_t j = 0; j < base.size(); ++j) {
    if (!network.is_real(j)) continue;
    released.add(base.activity(j).release > 0 ? 1 : 0);
    due.add(base.activity(j).deadline ? 1 : 0);
  }
  for (const Lag& lag : instance.lags()) {
    if (!network.is_real(lag.from) || !network.is_real(lag.to)) continue;
    typed.add(lag.type == LagType::finish_start ? 0 : 1);
  }
  const bool choices = most_modes > 1;
  return {{"modes", most_modes},
          {"budgets", instance.budgets().size()},
          {"rf_modes", choices ? resource_factor.value() : std::nullopt},
          {"rs_modes", choices ? strength_over_modes(instance, modes) : std::nullopt},
          {"budget_factor", budget_factor.value()},
          {"budget_strength", budget_strength(instance.budgets(), modes)},
          {"release_share", released.value().value_or(0)},
          {"deadline_share", due.value().value_or(0)},
          {"typed_share", typed.value().value_or(0)}};
}

}  // namespace tauplus
