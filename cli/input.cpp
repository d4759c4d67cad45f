#include "cli/input.hpp"

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "workflows/reading_options.hpp"

namespace tauplus::cli {
namespace {

using Setter = std::function<void(const std::string&)>;

void add_reading_flag(CLI::App& app, const ReadingOption& option, const Setter& set) {
  const std::string name = spell({std::string(option.name), ""});
  const std::string help(option.help);
  CLI::Option* flag = nullptr;
  if (option.kind == ReadingOption::Kind::flag) {
    flag = app.add_flag_callback(
        name, [set] { set(""); }, help);
  } else if (option.kind == ReadingOption::Kind::several) {
    const auto set_each = [set](const std::vector<std::string>& all) {
      std::ranges::for_each(all, set);
    };
    flag = app.add_option_function<std::vector<std::string>>(name, set_each, help)
               ->allow_extra_args(false);
  } else {
    flag = app.add_option_function(name, set, help);
  }
  flag->type_name(std::string(option.values))
      ->group(option.set_for_instance != nullptr ? "Reading a table" : "Reading a schedule");
}

}  // namespace

void add_mode_rule_flag(CLI::App& app, std::optional<ModeRule>& mode_rule) {
  const auto set = [&](const std::string& word) {
    if (!word.empty()) mode_rule = parse_mode_rule(word);
  };
  app.add_option_function<std::string>(
         "--modes", set,
         "For a multi-mode instance, how to choose one mode for each activity: feasible "
         "(short, within the budgets), shortest, longest or first")
      ->type_name("RULE");
}

void add_reading_flags(CLI::App& app, ReadOptions& options) {
  for (const ReadingOption& option : reading_options()) {
    if (option.set_for_instance == nullptr) continue;
    add_reading_flag(app, option, [&](const std::string& value) {
      set_reading_option(options, {std::string(option.name), value});
    });
  }
}

void add_reading_flags(CLI::App& app, CheckOptions& options) {
  for (const ReadingOption& option : reading_options()) {
    add_reading_flag(app, option, [&](const std::string& value) {
      set_reading_option(options, {std::string(option.name), value});
    });
  }
}

}  // namespace tauplus::cli
