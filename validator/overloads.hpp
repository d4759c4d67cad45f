#pragma once

#include <optional>
#include <vector>

#include "model/instance.hpp"
#include "validator/violation.hpp"

namespace tauplus {

/// Appends a violation for each run of overloaded periods, by resource and then by time.
/// Activities without a start and periods before 0 do not count.
void find_overloads(const Instance& instance, const std::vector<std::optional<Time>>& starts,
                    std::vector<Violation>& violations);

}  // namespace tauplus
