#include "generator/stages/draft.hpp"

#include <algorithm>
#include <utility>

namespace tauplus::generator {

Draft::Draft(const MultiModeInstance& instance)
    : data(instance.base().data()), budgets(instance.budgets()) {
  if (instance.is_plain()) return;
  data.lags.clear();
  for (const Lag& lag : instance.lags()) {
    (lag.from_mode == 0 && lag.to_mode == 0 ? data.lags : mode_lags).push_back(lag);
  }
  modes.resize(data.activities.size());
  choice.assign(modes.size(), 0);
  ModeChoice shortest = choice;
  for (std::size_t j = 0; j < modes.size(); ++j) {
    for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
      modes[j].push_back(instance.mode(j, m));
      if (modes[j][m].duration < modes[j][shortest[j]].duration) shortest[j] = m;
    }
  }
  choose(std::move(shortest));
}

bool Draft::has_choices() const {
  return std::any_of(modes.begin(), modes.end(), [](const auto& list) { return list.size() > 1; });
}

void Draft::choose(ModeChoice next) {
  for (std::size_t j = 0; j < modes.size(); ++j) {
    Activity& activity = data.activities[j];
    modes[j][choice[j]].requests = std::move(activity.requests);
    activity.requests = modes[j][next[j]].requests;
    activity.duration = modes[j][next[j]].duration;
  }
  choice = std::move(next);
}

void Draft::make_shortest(std::size_t activity) {
  if (modes.empty()) return;
  for (Mode& mode : modes[activity]) {
    mode.duration = std::max(mode.duration, data.activities[activity].duration);
  }
}

bool Draft::is_shortest(std::size_t activity) const {
  const auto is_shorter = [&](const Mode& mode) {
    return mode.duration < data.activities[activity].duration;
  };
  return modes.empty() || std::none_of(modes[activity].begin(), modes[activity].end(), is_shorter);
}

void Draft::reorder(const std::vector<std::size_t>& order) {
  const auto rearrange = [&](auto& items) {
    auto before = items;
    for (std::size_t k = 0; k < items.size(); ++k) items[k] = std::move(before[order[k]]);
  };
  rearrange(data.activities);
  rearrange(modes);
  rearrange(choice);
  std::vector<std::size_t> position(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) position[order[k]] = k;
  for (std::vector<Lag>* lags : {&data.lags, &mode_lags}) {
    for (Lag& lag : *lags) {
      lag.from = position[lag.from];
      lag.to = position[lag.to];
    }
  }
}

InstanceData Draft::fixed() const {
  InstanceData whole = data;
  for (Lag lag : mode_lags) {
    if (!lag.holds_in(choice[lag.from], choice[lag.to])) continue;
    lag.from_mode = lag.to_mode = 0;
    whole.lags.push_back(lag);
  }
  return whole;
}

MultiModeInstance Draft::general() const {
  if (modes.empty()) return MultiModeInstance(Instance(data));
  InstanceData network = data;
  network.lags.insert(network.lags.end(), mode_lags.begin(), mode_lags.end());
  std::vector<std::vector<Mode>> all = modes;
  for (std::size_t j = 0; j < all.size(); ++j) {
    all[j][choice[j]].requests = data.activities[j].requests;
  }
  return {std::move(network), std::move(all), budgets};
}

void raise_request(std::vector<Request>& requests, std::size_t resource, Amount least) {
  const auto of_resource = [&](const Request& request) { return request.resource == resource; };
  const auto request = std::find_if(requests.begin(), requests.end(), of_resource);
  if (request == requests.end()) return requests.push_back({resource, least});
  std::vector<Profile::Step> steps(request->amount.steps().begin(), request->amount.steps().end());
  for (Profile::Step& step : steps) step.value = std::max(step.value, least);
  request->amount = Profile::from_steps(std::move(steps));
}

}  // namespace tauplus::generator
