#pragma once

#include <vector>

#include "generator/mutation/limits.hpp"
#include "model/support/random.hpp"

// An evolved folder is checked by making its steps again, so it depends on each draw of these
// functions: a new kind of change takes a new name in `evolve.changes`.
namespace tauplus::generator {

/// An instance, open for editing. The durations and requests are those in `modes`.
struct OpenInstance {
  explicit OpenInstance(const MultiModeInstance& instance);
  MultiModeInstance close() &&;

  InstanceData network;
  std::vector<std::vector<Mode>> modes;
  std::vector<Budget> budgets;
};

// Each makes one small change, or none if its draw finds nothing to change.

/// Adds, removes or moves an arc, and keeps the source first and the sink last.
void change_arc(std::vector<Lag>& lags, const MutationLimits& limits, Random& random);
void change_lag(std::vector<Lag>& lags, const MutationLimits& limits, Random& random);
void change_duration(OpenInstance& instance, const MutationLimits& limits, Random& random);
void change_request(OpenInstance& instance, const MutationLimits& limits, Random& random);
void change_capacity(OpenInstance& instance, const MutationLimits& limits, Random& random);

/// A value of the range: next to `value` or anywhere, with equal chance. `value` if it is empty.
std::int64_t nearby_value(std::int64_t value, std::int64_t least, std::int64_t most,
                          Random& random);

}  // namespace tauplus::generator
