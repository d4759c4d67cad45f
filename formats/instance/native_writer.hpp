#pragma once

#include <string>

#include "formats/instance_view.hpp"

namespace tauplus::writing {

/// The project's own instance format, in the lowest version that holds the instance.
std::string write_json(const InstanceView& instance);
std::string write_yaml(const InstanceView& instance);

}  // namespace tauplus::writing
