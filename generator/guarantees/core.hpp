#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "generator/stages/base.hpp"
#include "model/schedule.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// The conflict that makes an instance infeasible. Each member needs over half of `resource`, so
/// no two overlap, and lags from `anchor` hold them all in a window one period shorter than their
/// durations together. The window moves with the anchor, so no activity's time window shows it.
struct Core {
  std::size_t anchor = 0;
  std::vector<std::size_t> members;
  std::size_t resource = 0;
  /// From the anchor's finish to the window.
  Time offset = 0;
  Time total_duration = 0;
};

/// Raises the members' requests and adds their lags, with a window that they just fit. None if
/// this draw finds no anchor with `size` members.
std::optional<Core> open_core(Draft& draft, const Base& base, std::size_t size, Random random);

/// The same for a base that leaves little choice: the members are activities that run back to back
/// in `witness`, which stays a schedule. Other requests are lowered to make room for theirs.
std::optional<Core> open_core_in(Draft& draft, const Base& base, const Starts& witness,
                                 std::size_t size, Random random);

/// Shortens the window by one period. False if that leaves a lag with no gap at all.
bool close_core(InstanceData& data, const Core& core);

Explanation explain_core(const Draft& draft, const Core& core);

}  // namespace tauplus::generator
