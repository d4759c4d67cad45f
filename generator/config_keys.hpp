#pragma once

#include <span>
#include <string_view>

namespace tauplus {

/// One key of a family's config. Parsing, suggestions and the stored config all follow this table.
struct ConfigKey {
  /// A range is {min, max}, [min, max] or one value for both. `texts` is a text or a list of them.
  enum class Type {
    integer,
    number,
    integer_range,
    number_range,
    integers,
    numbers,
    boolean,
    choice,
    text,
    texts,
  };

  /// The path with dots. Each key of `capacity` and `requests` may also stand under
  /// `capacity.resources.NAME` and `requests.resources.NAME`.
  std::string_view key;
  Type type = Type::text;
  /// As YAML. Empty if there is none; "auto" if the generator works it out.
  std::string_view default_value;
  /// The limits of each number.
  double least = 0;
  double most = 0;
  /// The key has an effect only if this holds: "KEY" is set, or some key in it if it is a section,
  /// or "KEY=a|b" has one of those values.
  /// " or " joins alternatives.
  std::string_view only_with;
  std::string_view help;
  /// For a choice, its words with | between them.
  std::string_view choices;
};

/// Every key but `factors`, which maps keys or sections to lists of their values.
std::span<const ConfigKey> config_keys();

}  // namespace tauplus
