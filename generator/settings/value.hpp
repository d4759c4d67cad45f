#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/document.hpp"
#include "generator/config_keys.hpp"

namespace tauplus::generator {

/// A checked value of one key.
struct Value {
  /// In one spelling, as YAML.
  std::string yaml;
  /// A single integer, or a boolean as 0 or 1.
  std::int64_t integer = 0;
  /// One for a number, two for a range, any count for a list. Empty for "auto".
  std::vector<double> numbers;
  std::vector<std::string> words;
};

/// Throws Error with what was found and what was expected.
Value parse_value(const ConfigKey& key, const Node& node);
/// One end of a range.
double parse_range_end(const ConfigKey& key, const Node& node);
Value range_value(double least, double most);

/// The YAML text of one value, as --set gives it.
Node parse_yaml_value(std::string_view text);

std::vector<std::string> split_words(std::string_view text, char separator);

}  // namespace tauplus::generator
