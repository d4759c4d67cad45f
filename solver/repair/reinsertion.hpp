#pragma once

#include <optional>

#include "model/support/random.hpp"
#include "solver/deadline.hpp"
#include "solver/repair/target.hpp"

namespace tauplus::solver {

/// Keeps the activities that fit together where they are stated, and puts each other one at the
/// nearest start that fits, pushing out those that are in its way. None if that does not settle.
std::optional<Starts> reinsert(const Target& target, Random& random, const Deadline& deadline);

/// Takes each activity of a valid schedule as near to its stated start as the others allow.
Starts pull_back(const Target& target, const Starts& starts, const Deadline& deadline);

}  // namespace tauplus::solver
