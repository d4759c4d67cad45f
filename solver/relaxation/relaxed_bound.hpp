#pragma once

#include <optional>

#include "model/instance.hpp"
#include "model/lag_network.hpp"
#include "solver/bounds/distances.hpp"
#include "solver/bounds/lone_fit.hpp"
#include "solver/deadline.hpp"

namespace tauplus::solver {

struct RelaxationLimits {
  /// For the preemptive relaxation. Without it, that gets little, and only where a clique shows
  /// that few activities run together.
  std::optional<Effort> effort;
  Deadline deadline = {};
  /// If not null, they rule out more overlaps.
  const Distances* distances = nullptr;
};

/// The best of `known` and the bounds from rounded requests, a clique and the preemptive
/// relaxation. No schedule starts an activity before `earliest`, and the lags have no positive
/// cycle. It holds for every kind of profile, lag and window.
Time relaxed_bound(const Instance& instance, const LagNetwork& network, const Starts& earliest,
                   Time known, const RelaxationLimits& limits = {});

}  // namespace tauplus::solver
