#include "cli/input.hpp"

#include <functional>

#include "cli/terminal.hpp"
#include "formats/instance/instance_io.hpp"

namespace tauplus::cli {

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

void add_capacity_flag(CLI::App& app, ReadOptions& options) {
  const auto set = [&](const std::vector<std::string>& settings) {
    for (const std::string& setting : settings) options.add_capacity(setting);
  };
  app.add_option_function<std::vector<std::string>>(
         "--capacity", set, "For a task table, the capacity of one resource")
      ->type_name("NAME=N")
      ->allow_extra_args(false);
}

void add_schedule_flags(CLI::App& app, ScheduleOptions& options) {
  const auto add = [&](const char* name, const char* type, const char* help,
                       const std::function<void(const std::string&)>& set) {
    app.add_option_function(name, set, help)
        ->type_name(type)
        ->group("Reading an ambiguous schedule");
  };
  add("--ids", "NUMBERING",
      "What the schedule's ids are: own, from-0, from-1, real-from-0 or real-from-1",
      [&](const std::string& word) { options.ids = parse_numbering(word); });
  add("--omitted", "DUMMY", "What a list that is one short leaves out: source or sink",
      [&](const std::string& word) { options.omitted = parse_omitted_dummy(word); });
  add("--columns", "A,B,...",
      "What each column holds: id, start, finish, mode, duration, or - to skip it",
      [&](const std::string& words) { options.columns = parse_schedule_columns(words); });
  add("--id-field", "NAME", "The column or key of the ids",
      [&](const std::string& name) { options.id_field = name; });
  add("--start-field", "NAME", "The column or key of the starts",
      [&](const std::string& name) { options.start_field = name; });
}

void add_convention_flags(CLI::App& app, CheckOptions& options) {
  ScheduleOptions& reading = options.schedule;
  for (CLI::Option* flag :
       {app.add_option("--mode-field", reading.mode_field, "The column or key of the modes")
            ->type_name("NAME"),
        app.add_option("--select", reading.select,
                       "Which schedule of a JSON file, or which set of a table")
            ->type_name("NAME"),
        app.add_flag("--finishes", reading.finishes, "The times are finishes"),
        app.add_option("--first-period", reading.first_period, "What the file calls period 0")
            ->type_name("N"),
        app.add_flag("--inclusive-finish", reading.inclusive_finish,
                     "A finish is the last period of work"),
        app.add_flag("--modes-from-0", reading.modes_from_0, "Modes count from 0"),
        app.add_flag("--as-read", options.as_read,
                     "Give the verdict although the reading is in doubt")}) {
    flag->group("Reading an ambiguous schedule");
  }
}

}  // namespace tauplus::cli
