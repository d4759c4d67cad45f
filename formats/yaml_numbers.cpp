#include "formats/yaml_numbers.hpp"

#include "formats/text/strings.hpp"

namespace tauplus {

std::string with_yaml_numbers(std::string_view json) {
  std::string yaml;
  yaml.reserve(json.size());
  bool quoted = false;
  for (std::size_t k = 0; k < json.size(); ++k) {
    const char c = json[k];
    if (!quoted && text::lower(c) == 'e' && k > 0 && text::is_digit(json[k - 1])) {
      const std::size_t before_digits = json.find_last_not_of("0123456789", k - 1);
      if (before_digits == std::string_view::npos || json[before_digits] != '.') yaml += ".0";
      yaml += c;
      if (k + 1 < json.size() && text::is_digit(json[k + 1])) yaml += '+';
      continue;
    }
    yaml += c;
    if (c == '"') quoted = !quoted;
    if (c == '\\' && quoted && k + 1 < json.size()) yaml += json[++k];
  }
  return yaml;
}

}  // namespace tauplus
