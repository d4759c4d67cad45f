#pragma once

#include <cstddef>
#include <string>

#include "solver/modes/project.hpp"

// The phrases and sentences of explanations.

namespace tauplus::solver {

/// "1 period" or "3 periods".
std::string periods_text(Time count);
/// "activity a (duration 3)", or "activity a (duration 3 to 5)" where that depends on the mode.
std::string activity_text(const Project& project, std::size_t activity);
std::string describe_lag(const Project& project, LagSide side);
/// Adds the sentences to a conflict or to a budget that cannot be kept.
void describe_core(const Project& project, Explanation& core);

}  // namespace tauplus::solver
