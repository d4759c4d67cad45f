#pragma once

#include <string>

#include "model/instance.hpp"

namespace tauplus::writing {

/// A MiniZinc model with its data. It prints `start = [..];` in the instance's order and
/// `makespan = N;`. Its size follows the instance's, not the horizon.
std::string write_mzn(const Instance& instance);

}  // namespace tauplus::writing
