#pragma once

#include <string>

#include "formats/instance/draft.hpp"
#include "model/multi_mode.hpp"

// The project's own instance format: one structure, as JSON or as YAML.

namespace tauplus::reading {

MultiModeInstance read_json(const Input& input);
MultiModeInstance read_yaml(const Input& input);

}  // namespace tauplus::reading
