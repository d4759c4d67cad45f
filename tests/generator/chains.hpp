#pragma once

#include <algorithm>
#include <vector>

#include "generator/family.hpp"

namespace tauplus::testing {

inline Time shortest_duration(const MultiModeInstance& instance, std::size_t activity) {
  Time shortest = max_time;
  for (std::size_t m = 0; m < instance.mode_count(activity); ++m) {
    shortest = std::min(shortest, instance.mode(activity, m).duration);
  }
  return shortest;
}

/// The lower bound that the member's chain proves, or -1 if a lag is missing from it.
inline Time chain_bound(const FamilyMember& member) {
  const MultiModeInstance instance = member.general();
  Time bound = 0;
  for (std::size_t k = 0; k < member.chain.size(); ++k) {
    const auto links = [&](const Lag& lag) {
      return lag.from == member.chain[k - 1] && lag.to == member.chain[k] && lag.after >= 0 &&
             lag.type == LagType::finish_start && lag.from_mode == 0 && lag.to_mode == 0;
    };
    if (k > 0 && std::none_of(instance.lags().begin(), instance.lags().end(), links)) return -1;
    bound += shortest_duration(instance, member.chain[k]);
  }
  return bound;
}

}  // namespace tauplus::testing
