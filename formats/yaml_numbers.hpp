#pragma once

#include <string>
#include <string_view>

namespace tauplus {

/// JSON text, or a single number, with each exponent spelt so that YAML 1.1 reads a number too:
/// 1e-07 becomes 1.0e-07, which PyYAML would otherwise take for text. It stays valid JSON.
std::string with_yaml_numbers(std::string_view json);

}  // namespace tauplus
