#pragma once

#include <string>

#include "formats/text/source.hpp"
#include "model/multi_mode.hpp"

// The project's own instance format: one structure, as JSON or as YAML.

namespace tauplus::reading {

MultiModeInstance read_json(const Source& source, Warnings& warnings);
MultiModeInstance read_yaml(const Source& source, Warnings& warnings);

}  // namespace tauplus::reading
