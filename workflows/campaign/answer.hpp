#pragma once

#include <optional>
#include <string>

#include "workflows/campaign/run.hpp"

namespace tauplus::campaign {

/// Sets the run's outcome from the bytes that a solver answered with, read as `validate` reads
/// them. `padded` is the instance that the solver saw, if that has gained a source and a sink.
void judge_answer(Run& run, const MultiModeInstance& instance,
                  const std::optional<MultiModeInstance>& padded, std::string bytes);

}  // namespace tauplus::campaign
