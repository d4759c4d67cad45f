#include "generator/stages/capacities.hpp"

#include <algorithm>

#include "generator/stages/requests.hpp"
#include "generator/stages/seeds.hpp"
#include "model/resource_use.hpp"

namespace tauplus::generator {
namespace {

/// The lags of a base from scratch agree with each other, and few of them lead backwards.
std::vector<Amount> earliest_start_peaks(const InstanceData& data) {
  Starts earliest(data.activities.size(), 0);
  for (bool moved = true; moved;) {
    moved = false;
    for (const Lag& lag : data.lags) {
      const Time start =
          earliest[lag.from] + lag.after +
          lag.offset(data.activities[lag.from].duration, data.activities[lag.to].duration);
      moved = moved || start > earliest[lag.to];
      earliest[lag.to] = std::max(earliest[lag.to], start);
    }
  }
  return peak_use(data, earliest);
}

/// The peak with each activity in the shortest of the modes that request most of the resource.
Amount greediest_peak(InstanceData& data, const ModeLists& modes, std::size_t resource) {
  for (std::size_t j = 0; j < modes.size(); ++j) {
    const Mode& mode =
        *std::max_element(modes[j].begin(), modes[j].end(), [&](const Mode& a, const Mode& b) {
          return request_of(a, resource) < request_of(b, resource);
        });
    data.activities[j].duration = mode.duration;
    data.activities[j].requests = mode.requests;
  }
  return earliest_start_peaks(data)[resource];
}

}  // namespace

void set_capacities(InstanceData& data, const ScratchRecipe& recipe) {
  if (recipe.constrainedness) {
    for (Resource& resource : data.resources) resource.capacity = capacity_for(recipe);
    return;
  }
  const std::vector<Amount> peaks = earliest_start_peaks(data);
  const std::vector<Amount> largest = largest_requests(data);
  for (std::size_t r = 0; r < peaks.size(); ++r) {
    data.resources[r].capacity = limit_at(recipe.strength, largest[r], peaks[r]);
  }
}

void set_capacities(InstanceData& data, const ModeLists& modes, const ScratchRecipe& recipe) {
  for (std::size_t r = 0; r < data.resources.size(); ++r) {
    Amount for_some_mode = 0;
    Amount for_all_modes = 0;
    Amount total = 0;
    Amount count = 0;
    for (const std::vector<Mode>& of_activity : modes) {
      Amount smallest = max_amount;
      for (const Mode& mode : of_activity) {
        const Amount amount = request_of(mode, r);
        smallest = std::min(smallest, amount);
        for_all_modes = std::max(for_all_modes, amount);
        total += amount;
        count += amount > 0 ? 1 : 0;
      }
      for_some_mode = std::max(for_some_mode, smallest);
    }
    if (recipe.constrainedness) {
      const double mean =
          static_cast<double>(total) / static_cast<double>(std::max<Amount>(count, 1));
      data.resources[r].capacity = std::max(for_all_modes, nearest(mean / *recipe.constrainedness));
    } else if (recipe.network.method == Method::rangen) {
      const auto above = static_cast<double>(greediest_peak(data, modes, r) - for_all_modes);
      data.resources[r].capacity = for_all_modes + rounded_down(recipe.strength * above);
    } else {
      data.resources[r].capacity =
          limit_at(recipe.strength, for_some_mode, greediest_peak(data, modes, r));
    }
  }
}

}  // namespace tauplus::generator
