#pragma once

#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace tauplus {

/// For each resource, the total request under `starts`, as steps from period 0 that end with a
/// value of 0. They are not a Profile because they may pass its limits.
std::vector<std::vector<Profile::Step>> resource_use(const InstanceData& data,
                                                     const Starts& starts);

/// For each resource, the largest total request of any period under `starts`.
std::vector<Amount> peak_use(const InstanceData& data, const Starts& starts);

/// For each resource, the most that one activity requests in one period.
std::vector<Amount> largest_requests(const InstanceData& data);

}  // namespace tauplus
