#pragma once

#include "generator/stages/draft.hpp"
#include "model/schedule.hpp"

namespace tauplus::generator {

/// Lowers each capacity `share` of the way to its resource's largest request, so that resources
/// and not lags decide the makespan of a schedule placed under them.
void squeeze_capacities(InstanceData& data, double share);

/// For a project that ends with activities that use nothing: one that runs in the witness's last
/// period gets a request of 1 in it, for the resource with most users that has capacity then.
void request_last_period(InstanceData& data, const Starts& witness, Time makespan);

/// Trims one resource, which the witness uses in its last period, to exactly what the witness uses
/// before that period. Its total request then exceeds all that it offers before that period, so
/// no schedule is shorter. Other modes are raised to request no less of it in all. False if the
/// witness uses nothing in its last period, or such a mode takes no time.
bool make_optimal(Draft& draft, const Starts& witness, Time makespan);

}  // namespace tauplus::generator
