#include "cli/input.hpp"

#include <optional>

#include "cli/terminal.hpp"
#include "formats/instance/instance_io.hpp"

namespace tauplus::cli {

Instance load_instance(const std::string& path, const std::string& mode_rule) {
  std::optional<ModeRule> rule;
  if (!mode_rule.empty()) rule = parse_mode_rule(mode_rule);
  Warnings warnings;
  Instance instance = read_instance(path, warnings, rule);
  warn_all(warnings);
  return instance;
}

void add_mode_rule_flag(CLI::App& app, std::string& mode_rule) {
  app.add_option("--modes", mode_rule,
                 "For a multi-mode instance, how to choose one mode for each activity: feasible "
                 "(short, within the budgets), shortest, longest or first")
      ->type_name("RULE");
}

}  // namespace tauplus::cli
