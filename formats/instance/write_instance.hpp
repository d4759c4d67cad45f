#pragma once

#include <string>

#include "formats/instance/instance_io.hpp"
#include "model/multi_mode.hpp"

namespace tauplus {

/// As for an Instance, which is the special case and gives the same bytes. JSON and YAML say
/// version 2 only if there are modes, budgets, time windows or lags other than finish-to-start.
std::string write_instance(const MultiModeInstance& instance, InstanceFormat format);
std::string write_instance(const MultiModeInstance& instance, InstanceFormat format,
                           const WriteOptions& options, Warnings& warnings);

}  // namespace tauplus
