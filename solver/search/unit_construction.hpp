#pragma once

#include <cstdint>
#include <optional>

#include "solver/deadline.hpp"
#include "solver/search/problem.hpp"

namespace tauplus::solver {

struct Construction {
  Starts starts;
  ModeChoice modes;
};

/// Builds one schedule that meets every lag, though perhaps not the horizon, a deadline or a
/// budget; none if the effort or the time runs out.
///
/// A large instance has so many cycle structures that nearly every activity list fails in one of
/// them. So this takes them one at a time, and makes each hold before it goes on. While deadlines
/// or the horizon are missed, backward and forward passes alternate, each in the other's order.
std::optional<Construction> construct_by_units(const Problem& problem, const LagNetwork& network,
                                               std::uint64_t seed, const Deadline& deadline);

}  // namespace tauplus::solver
