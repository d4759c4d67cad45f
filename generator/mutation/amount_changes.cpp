#include <algorithm>
#include <utility>

#include "generator/mutation/changes.hpp"

namespace tauplus::generator {
namespace {

template <typename Items>
auto& any_item(Items& items, Random& random) {
  return items[random.below(items.size())];
}

Mode& any_mode(OpenInstance& instance, const MutationLimits& limits, Random& random) {
  return any_item(instance.modes[any_item(limits.real, random)], random);
}

Amount nearby_amount(Amount value, Range<Amount> range, Random& random) {
  return static_cast<Amount>(nearby_value(value, range.min, range.max, random));
}

/// Up or down by at most a tenth, or else by 1.
Amount nudged(Amount value, Random& random) {
  const auto size = static_cast<Amount>(random.between(1, std::max<Amount>(1, value / 10)));
  return std::clamp<Amount>(random.chance(0.5) ? value + size : value - size, 1, max_amount);
}

/// Changes one of the steps that begin before `end`. A period of 0 stays one.
void change_step(Profile& profile, Time end, Range<Amount> range, Random& random) {
  std::vector<Profile::Step> steps(profile.steps().begin(), profile.steps().end());
  Amount& value = steps[random.below(profile.truncated(end).steps().size())].value;
  if (value > 0) value = nearby_amount(value, range, random);
  profile = Profile::from_steps(std::move(steps));
}

/// Raises or lowers all steps alike, which keeps a pattern.
void shift_steps(Profile& profile, Range<Amount> range, Random& random) {
  std::vector<Profile::Step> steps(profile.steps().begin(), profile.steps().end());
  const Amount shift = random.chance(0.5) ? 1 : -1;
  for (Profile::Step& step : steps) {
    if (step.value == 0) continue;
    step.value += shift;
    if (step.value < range.min || step.value > range.max) return;
  }
  profile = Profile::from_steps(std::move(steps));
}

/// Moves a request to another resource, or if that is allowed, adds or drops one.
void change_resource_use(Mode& mode, const MutationLimits& limits, Random& random) {
  const std::size_t resource = random.below(limits.resources.size());
  const auto of_resource = [&](const Request& request) { return request.resource == resource; };
  const bool change_count = limits.free_resource_use && random.chance(0.5);
  if (std::ranges::any_of(mode.requests, of_resource)) {
    if (change_count && mode.requests.size() > 1) std::erase_if(mode.requests, of_resource);
    return;
  }
  Request& request = any_item(mode.requests, random);
  const Range<Amount> range = limits.resources[resource].request;
  if (request.amount.min() < range.min || request.amount.max() > range.max) return;
  if (change_count) mode.requests.push_back(Request(request));
  (change_count ? mode.requests.back() : request).resource = resource;
}

}  // namespace

std::int64_t nearby_value(std::int64_t value, std::int64_t least, std::int64_t most,
                          Random& random) {
  if (least > most) return value;
  if (random.chance(0.5)) return random.between(least, most);
  return std::clamp(random.chance(0.5) ? value + 1 : value - 1, least, most);
}

OpenInstance::OpenInstance(const MultiModeInstance& instance)
    : network(instance.base().data()), modes(instance.base().size()), budgets(instance.budgets()) {
  network.lags = instance.lags();
  for (std::size_t j = 0; j < modes.size(); ++j) {
    for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
      modes[j].push_back(instance.mode(j, m));
    }
  }
}

MultiModeInstance OpenInstance::close() && {
  return {std::move(network), std::move(modes), std::move(budgets)};
}

void change_duration(OpenInstance& instance, const MutationLimits& limits, Random& random) {
  Time& duration = any_mode(instance, limits, random).duration;
  if (duration == 0) return;
  duration = nearby_value(duration, limits.durations.min, limits.durations.max, random);
}

void change_request(OpenInstance& instance, const MutationLimits& limits, Random& random) {
  Mode& mode = any_mode(instance, limits, random);
  if (!mode.consumption.empty() && random.chance(1.0 / 3)) {
    Amount& used = any_item(mode.consumption, random);
    if (used > 0) used = nearby_amount(used, limits.consumption, random);
    return;
  }
  if (mode.requests.empty()) return;
  if (random.chance(0.25)) return change_resource_use(mode, limits, random);
  Request& request = any_item(mode.requests, random);
  const MutationLimits::OfResource& of = limits.resources[request.resource];
  if (!of.free_requests) return shift_steps(request.amount, of.request, random);
  change_step(request.amount, mode.duration, of.request, random);
}

void change_capacity(OpenInstance& instance, const MutationLimits& limits, Random& random) {
  const std::size_t resources = limits.resources.size();
  if (resources + instance.budgets.size() == 0) return;
  const std::size_t r = random.below(resources + instance.budgets.size());
  if (r >= resources) {
    Amount& limit = instance.budgets[r - resources].limit;
    limit = nudged(limit, random);
    return;
  }
  const MutationLimits::OfResource& of = limits.resources[r];
  Profile& capacity = instance.network.resources[r].capacity;
  if (capacity.is_constant() && of.capacity.min >= of.capacity.max) {
    capacity = nudged(capacity.max(), random);
  } else if (of.free_capacity) {
    change_step(capacity, limits.reach, of.capacity, random);
  }
}

}  // namespace tauplus::generator
