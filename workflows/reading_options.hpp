#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "workflows/check/check.hpp"

namespace tauplus {

/// One option that says how a file is to be read. The command's flags, Python's keywords and the
/// web page's fields are all made from these.
struct ReadingOption {
  enum class Kind : std::uint8_t {
    flag,    ///< takes no value
    number,  ///< a whole one
    choice,  ///< one of `values`, between which stands a `|`
    text,
    several,  ///< may be given more than once
  };

  /// As in Option: in lower case, with underscores.
  std::string_view name;
  Kind kind = Kind::text;
  /// What to type, such as "NAME=N".
  std::string_view values;
  std::string_view help;
  /// Each throws Error on a value that the option does not take. An option has the first if it is
  /// for instances, and the second if it is for schedules.
  void (*set_for_instance)(ReadOptions&, const std::string& value) = nullptr;
  void (*set_for_schedule)(CheckOptions&, const std::string& value) = nullptr;
};

std::string_view to_string(ReadingOption::Kind kind);

std::span<const ReadingOption> reading_options();

/// Null if there is none of this name.
const ReadingOption* find_reading_option(std::string_view name);

/// Sets an option for the schedule and for its instance. Throws Error if there is no such option.
void set_reading_option(CheckOptions& options, const Option& option);
/// The same for an instance alone.
void set_reading_option(ReadOptions& options, const Option& option);

}  // namespace tauplus
