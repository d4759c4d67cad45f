#pragma once

#include <string>

#include "formats/instance_view.hpp"

namespace tauplus::writing {

/// A MiniZinc model with its data. It prints `start = [..];` in the instance's order,
/// `mode = [..];` where there is a choice, and `makespan = N;`. Its size follows the instance's,
/// not the horizon.
std::string write_mzn(const InstanceView& instance);

}  // namespace tauplus::writing
