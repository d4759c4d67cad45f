#pragma once

#include <algorithm>
#include <regex>
#include <set>
#include <string>

#include "tests/schedules/verdicts.hpp"
#include "workflows/reading_options.hpp"

namespace tauplus::testing {

/// The options in a hint's words, "use --first-period 1 with --inclusive-finish".
inline CheckOptions options_in(const std::string& hint, std::set<std::string>& names) {
  CheckOptions options;
  static const std::regex flag("--([a-z0-9-]+)(?: (?!with)(\\S+))?");
  for (std::sregex_iterator found(hint.begin(), hint.end(), flag), end; found != end; ++found) {
    std::string name = (*found)[1];
    std::ranges::replace(name, '-', '_');
    set_reading_option(options, {name, (*found)[2]});
    names.insert(name);
  }
  return options;
}

/// Follows each hint and each remedy that the text gets. A hint must give the makespan that it
/// promises, and a remedy must lift the refusal. Returns the names of the options that were used.
inline std::set<std::string> expect_true_advice(const std::string& text,
                                                const MultiModeInstance& instance = house()) {
  std::set<std::string> names;
  std::vector<std::string> hints;
  try {
    hints = check_schedule(instance, decode_source("file", text)).hints;
  } catch (const AmbiguousInput& refusal) {
    for (const PossibleReading& remedy : refusal.readings) {
      const auto is_open = [](const Option& option) {
        return option.value == "NAME" || option.value == "TEXT" || option.value == "RULE";
      };
      if (remedy.options.empty() || std::ranges::any_of(remedy.options, is_open)) continue;
      CheckOptions options;
      for (const Option& option : remedy.options) {
        set_reading_option(options, option);
        names.insert(option.name);
      }
      EXPECT_NE(verdict_on(text, options, instance), verdict_on(text, {}, instance))
          << text << remedy.description;
      if (options.as_read)
        hints = check_schedule(instance, decode_source("file", text), options).hints;
    }
  } catch (const Error&) {
    return names;
  }
  static const std::regex promise("it is valid, with makespan (\\d+),.*; use .*");
  for (const std::string& hint : hints) {
    std::smatch promised;
    if (!std::regex_match(hint, promised, promise)) continue;
    EXPECT_EQ(verdict_on(text, options_in(hint, names), instance), "valid " + promised.str(1))
        << text << hint;
  }
  return names;
}

}  // namespace tauplus::testing
