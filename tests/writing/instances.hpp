#pragma once

#include <gmock/gmock.h>

#include <string>

#include "formats/instance/write_instance.hpp"
#include "formats/instance_view.hpp"
#include "model/support/random.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/tiny_instances.hpp"

namespace tauplus::testing {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

inline MultiModeInstance parsed(const std::string& text) {
  Warnings unheard;
  return read_any_instance(decode_source("text", text), unheard);
}

/// Every feature of version 2, as it is written.
inline const std::string every_feature = R"({
  "format": "tauplus-instance",
  "version": 2,
  "name": "shop",
  "resources": [
    {"name": "crew", "capacity": 4}
  ],
  "budgets": [
    {"name": "cash", "limit": 12}
  ],
  "activities": [
    {"id": 1, "duration": 3, "requests": {"crew": 2}, "consumption": {"cash": 5}},
    {"id": 2, "name": "paint", "release": 5, "deadline": 12, "modes": [
      {"duration": 3, "requests": {"crew": [4, 4, 2]}, "consumption": {"cash": 9}},
      {"duration": 5, "requests": {"crew": 2}}]},
    {"id": 3, "duration": 2, "deadline": 8}
  ],
  "lags": [
    {"from": 1, "to": 2, "type": "SS", "after": 1, "within": 3},
    {"from": 2, "to": 3, "type": "FF", "after": -2, "from_mode": 2}
  ]
}
)";

/// Four activities. The seed's bits switch the features on, so that each format gets its share.
inline MultiModeInstance random_version_2(std::uint64_t seed) {
  const auto has = [&](unsigned bit) { return (seed >> bit & 1U) != 0; };
  const bool time_lags = has(0), modes = has(1), windows = has(2) && has(3),
             varying = has(4) && has(5);
  Random random(seed);
  writing::InstanceParts parts{random_instance(seed, {4, 3, varying, time_lags, time_lags}).data()};
  if (modes) parts.budgets.resize(random.below(2), {"N1", 9});
  for (Activity& activity : parts.data.activities) {
    if (windows && random.chance(0.4)) activity.release = random.between(1, 3);
    if (windows && random.chance(0.4)) activity.deadline = random.between(5, 12);
    if (!modes) continue;
    std::vector<Mode>& list = parts.modes.emplace_back(1 + random.below(3));
    for (Mode& mode : list) {
      mode = {random.between(0, 3), activity.requests,
              std::vector<Amount>(parts.budgets.size(), random.between(0, 4))};
    }
  }
  for (Lag& lag : parts.data.lags) {
    if (time_lags) lag.type = static_cast<LagType>(random.below(4));
  }
  if (modes && time_lags && has(6)) {
    Lag lag{0, 1, random.between(0, 2)};
    lag.to_mode = 1;
    parts.data.lags.push_back(lag);
  }
  return std::move(parts).assemble();
}

}  // namespace tauplus::testing
