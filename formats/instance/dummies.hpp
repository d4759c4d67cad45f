#pragma once

#include "formats/instance_view.hpp"

namespace tauplus::writing {

/// Whether the first and the last activity take no time and use nothing.
bool has_idle_ends(const InstanceView& instance);

/// Whether they are also what other solvers take them for. Those fix the source at 0, minimise the
/// start of the sink, and may ignore delays after the one and arcs that leave the other.
bool has_source_and_sink(const InstanceView& instance);

/// With a new source in front and a new sink behind, and ids from 0. Time windows become lags from
/// and to the source, which say the same while it starts at 0.
MultiModeInstance with_dummies(const InstanceView& instance);

}  // namespace tauplus::writing
