#include <sstream>

#include "formats/text/strings.hpp"
#include "web/operations.hpp"
#include "workflows/reading_options.hpp"

namespace tauplus::web {

Json list_options(const Json& /*request*/, Warnings& /*warnings*/) {
  Json options = Json::array();
  for (const ReadingOption& option : reading_options()) {
    options.push_back({{"name", option.name},
                       {"kind", to_string(option.kind)},
                       {"values", option.values},
                       {"help", option.help},
                       {"for_instance", option.set_for_instance != nullptr}});
  }
  return {{"options", options}};
}

CheckOptions check_options(const Json& request) {
  const Json& given = request.at("options");
  CheckOptions options{.threads = 1, .gap = given.contains("gap"), .keep_stated = true};
  if (given.contains("modes")) options.mode_rule = parse_mode_rule(given.value("modes", ""));
  for (const ReadingOption& option : reading_options()) {
    const std::string name(option.name);
    if (!given.contains(name)) continue;
    if (option.kind == ReadingOption::Kind::flag) {
      set_reading_option(options, {name, ""});
      continue;
    }
    // A field that takes several values has one on each line.
    std::istringstream lines(given.value(name, ""));
    for (std::string line; std::getline(lines, line);) {
      if (!text::trim(line).empty()) set_reading_option(options, {name, line});
    }
  }
  return options;
}

}  // namespace tauplus::web
