#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "model/instance.hpp"
#include "model/support/random.hpp"

namespace tauplus::testing {

/// A seeded instance of the classical RCPSP with few precedences and scarce resources. Some
/// activities take no time, some are alike, and one seed in eight lets many run together.
inline InstanceData dense_instance(std::uint64_t seed, std::size_t activities, Time longest) {
  Random random(seed);
  InstanceData data;
  data.name = "dense-" + std::to_string(seed);
  const Amount unit = seed % 5 == 0 ? 97 : 1;
  for (Amount r = random.between(1, 4); r > 0; --r) {
    data.resources.push_back(
        {"R" + std::to_string(r), unit * random.between(7, seed % 8 == 0 ? 30 : 11)});
  }
  for (std::size_t j = 0; j < activities; ++j) {
    Activity activity{std::to_string(j + 1), random.chance(0.1) ? 0 : random.between(1, longest)};
    for (std::size_t r = 0; r < data.resources.size(); ++r) {
      activity.requests.push_back({r, random.between(0, 7 * unit)});
    }
    if (j > 0 && seed % 3 == 0 && random.chance(0.5)) {
      activity.duration = data.activities.back().duration;
      activity.requests = data.activities.back().requests;
    }
    data.activities.push_back(std::move(activity));
  }
  for (std::size_t k = random.below(activities + 1); k > 0; --k) {
    const std::size_t from = random.below(activities);
    const std::size_t to = random.below(activities);
    if (from != to) data.lags.push_back({std::max(from, to), std::min(from, to)});
  }
  return data;
}

/// Activities with these requests of one resource, all of one duration.
inline InstanceData one_resource(Amount capacity, const std::vector<Amount>& requests,
                                 Time duration) {
  InstanceData data;
  data.resources = {{"R", capacity}};
  for (const Amount request : requests) {
    data.activities.push_back({std::to_string(data.activities.size()), duration, {{0, request}}});
  }
  return data;
}

}  // namespace tauplus::testing
