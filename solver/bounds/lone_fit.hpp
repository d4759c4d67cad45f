#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "model/lag_network.hpp"
#include "solver/modes/project.hpp"

// Reasoning about activities that have the resources to themselves. It works on the profiles'
// steps, so it suits any horizon.

namespace tauplus::solver {

/// Steps of work that a propagation may still take. Counting them, not seconds, keeps bounds the
/// same on each run.
using Effort = std::int64_t;

/// The earlier of the activity's deadline and the horizon; without either, a time past all others.
Time last_finish(const Instance& instance, std::size_t activity);

/// The first start from `first` on at which the request fits the capacity; none if it never does.
/// When the effort runs out, a start before which it does not fit.
std::optional<Time> first_fit(const Profile& request, Time duration, const Profile& capacity,
                              Time first, Effort& effort);

/// The same for all of an activity's requests together.
std::optional<Time> first_fit(const Instance& instance, std::size_t activity, Time first,
                              Effort& effort);

/// False only if the mode fits nowhere between the activity's release date and its last finish.
bool fits_alone(const Project& project, std::size_t activity, std::size_t mode, Effort& effort);

/// Raises starts that meet the lags until each also fits, or the effort runs out.
/// False if an activity cannot end by `deadline` or by its own.
bool raise_to_fit(const Instance& instance, const LagNetwork& network, Time deadline,
                  Starts& earliest, Effort effort);

/// The first time by which each resource has offered the work that is asked of it, counting for any
/// of the `earliest` starts only the activities and the periods from there on. None if never.
std::optional<Time> energy_bound(const Instance& instance, const Starts& earliest);

}  // namespace tauplus::solver
