#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/error.hpp"

namespace tauplus {

/// Something that the user can set, in no front's terms: {"start_field", "begin"}.
struct Option {
  /// In lower case, with underscores.
  std::string name;
  /// Empty for a switch, or to speak of the option as such. A placeholder is in capitals.
  std::string value;
  bool operator==(const Option&) const = default;
};

/// The option as the running front's users would type it. Every message that offers a remedy
/// words it through this, so that no library knows a flag or a keyword argument.
std::string spell(const Option& option);

/// A front calls this once, before any work. Without it, options are spelt as on the command line.
void set_option_speller(std::string (*speller)(const Option&));

/// One way to understand an ambiguous file.
struct PossibleReading {
  /// Such as "the numbers are finishes".
  std::string description;
  /// What selects it. Empty if the file has to be changed instead.
  std::vector<Option> options;
  bool operator==(const PossibleReading&) const = default;
};

/// A file whose shape leaves more than one reading. what() has the doubt and every reading, with
/// its options spelt for the running front.
class AmbiguousInput : public Error {
 public:
  AmbiguousInput(std::string_view file, std::size_t line, std::string_view doubt,
                 std::vector<PossibleReading> possible);

  std::vector<PossibleReading> readings;
};

}  // namespace tauplus
