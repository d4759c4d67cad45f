#include <fmt/format.h>

#include <new>
#include <utility>

#include "formats/instance/dzn.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/instance/native.hpp"
#include "formats/instance/number_rows.hpp"
#include "formats/instance/other_kinds.hpp"
#include "formats/instance/psplib.hpp"
#include "formats/instance/recognise.hpp"
#include "formats/instance/tasks/task_header.hpp"
#include "formats/instance/tasks/task_table.hpp"
#include "formats/table/sheet_choice.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/option.hpp"

namespace tauplus {
namespace {

MultiModeInstance read_layout(reading::Layout layout, const reading::Input& input) {
  using reading::Layout;
  if (layout != Layout::task_table && !input.options.capacities.empty()) {
    input.warnings.push_back(
        fmt::format("{}: {} is for task tables, and this file keeps its own capacities",
                    input.source.name, spell({"capacity", ""})));
  }
  if (layout != Layout::task_table && layout != Layout::unknown && !input.options.columns.empty()) {
    input.warnings.push_back(fmt::format("{}: {} is for task tables, and this file is none",
                                         input.source.name, spell({"column", ""})));
  }
  switch (layout) {
    case Layout::json:
      return reading::read_json(input);
    case Layout::yaml:
      return reading::read_yaml(input);
    case Layout::psplib:
      return reading::read_psplib(input);
    case Layout::dzn:
      return reading::read_dzn(input);
    case Layout::number_rows:
      return reading::read_number_rows(input);
    case Layout::task_table:
      return reading::read_task_table(input);
    case Layout::unknown:
      break;
  }
  reading::refuse_unknown_headings(input.source, input.options);
  std::string_view rest = text::trim(input.source.text);
  if (rest.empty()) throw Error(input.source.name, 0, "found an empty file, expected an instance");
  const std::size_t line = text::line_at(input.source.text, rest.data() - input.source.text.data());
  throw Error(
      input.source.name, line,
      fmt::format("found {} and no known format below it, expected an instance: JSON or YAML "
                  "with 'activities', PSPLIB, Patterson, ProGen/max, MPLIB, MiniZinc data, or a "
                  "task table with columns for the tasks and their durations",
                  excerpt(text::take_line(rest))));
}

/// Empty if the chosen modes keep all budgets.
std::string overrun_budget(const MultiModeInstance& instance, const ModeChoice& choice) {
  const std::vector<Amount> used = instance.consumption(choice);
  for (std::size_t b = 0; b < used.size(); ++b) {
    const Budget& budget = instance.budgets()[b];
    if (used[b] <= budget.limit) continue;
    return fmt::format("use {} of the non-renewable resource {}, whose budget is {}", used[b],
                       budget.name, budget.limit);
  }
  return "";
}

std::string modes_meta(const Instance& instance, ModeRule rule, const ModeChoice& choice) {
  std::string meta = fmt::format(R"({{"mode_rule": "{}", "modes": {{)", mode_rule_name(rule));
  for (std::size_t j = 0; j < choice.size(); ++j) {
    meta += fmt::format("{}{}: {}", j == 0 ? "" : ", ", json_string(instance.activity(j).id),
                        choice[j] + 1);
  }
  return meta + "}}";
}

}  // namespace

void ReadOptions::add_capacity(std::string_view setting) {
  const std::size_t sign = setting.rfind('=');
  const std::string_view name = text::trim(setting.substr(0, sign));
  const auto amount = integer_id(text::trim(setting.substr(sign + 1)));
  if (sign == std::string_view::npos || name.empty() || !amount || *amount < 0 ||
      *amount > max_amount) {
    throw Error(fmt::format("found {}, expected {} with a whole number from 0 to {}",
                            excerpt(setting), spell({"capacity", "NAME=N"}), max_amount));
  }
  capacities[std::string(name)] = *amount;
}

MultiModeInstance read_any_instance(const Source& source, Warnings& warnings) {
  Warnings doubts;
  return read_any_instance(source, warnings, {}, doubts);
}

MultiModeInstance read_any_instance(const Source& source, Warnings& warnings,
                                    const ReadOptions& options, Warnings& doubts) {
  if (const auto sheet = table::chosen_sheet(source, options.sheet))
    return read_any_instance(*sheet, warnings, options, doubts);
  const reading::Recognised found = reading::recognise(source.text, options);
  if (!text::is_among(source.guessed_encoding, {"", "WINDOWS-1252"})) {
    warnings.push_back(fmt::format(
        "{}: is not Unicode, and is read as {}; if names come out wrong, save it as UTF-8",
        source.name, source.guessed_encoding));
  }
  try {
    return read_layout(found.layout, {source, options, warnings, doubts, found.start});
  } catch (const Error&) {
    const std::string_view other = reading::other_kind(source.text, found);
    if (other.empty()) throw;
    throw Error(source.name, 0, other);
  } catch (const std::bad_alloc&) {
    throw Error(source.name, 0, "the instance does not fit in the limit on this process's memory");
  }
}

Instance single_mode(MultiModeInstance instance, std::string_view file, Warnings& warnings,
                     std::optional<ModeRule> rule) {
  if (instance.is_plain()) return std::move(instance).base();
  if (!rule && instance.has_choices()) {
    throw Error(
        file, 0,
        fmt::format("this is a multi-mode instance, and one mode for each activity is needed here; "
                    "choose them with {}, shortest, longest or first",
                    spell({"modes", "feasible"})));
  }
  ModeChoice choice;
  try {
    choice = choose_modes(instance, rule.value_or(ModeRule::first));
  } catch (const Error& error) {
    throw Error(file, 0, error.what());
  }
  const std::string overrun = overrun_budget(instance, choice);
  if (!rule) {
    if (!overrun.empty()) throw Error(file, 0, "no schedule exists: the activities " + overrun);
    warnings.push_back(fmt::format(
        "{}: the non-renewable resources suffice in every schedule and are left out", file));
    return std::move(instance).base();
  }
  if (!overrun.empty()) {
    warnings.push_back(fmt::format("{}: the {} modes {}; {} heeds the budgets", file,
                                   mode_rule_name(*rule), overrun, spell({"modes", "feasible"})));
  }
  InstanceData data = instance.with_modes(choice).data();
  data.meta = modes_meta(instance.base(), *rule, choice);
  return Instance(std::move(data));
}

Instance read_instance(const std::filesystem::path& path, Warnings& warnings,
                       std::optional<ModeRule> rule) {
  const Source source = load_source(path);
  return single_mode(read_any_instance(source, warnings), source.name, warnings, rule);
}

}  // namespace tauplus
