#include <fmt/format.h>

#include "formats/csv_record.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/workbook.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

template <typename Items, typename Write>
std::string json_list_of(const Items& items, Write write) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : ", ") + write(item);
  return "[" + text + "]";
}

std::string lag_side_json(const Instance& instance, const Lag& lag, bool within) {
  std::string text =
      fmt::format(R"({{"from": {}, "to": {})", json_id(instance.activity(lag.from).id),
                  json_id(instance.activity(lag.to).id));
  if (lag.type != LagType::finish_start)
    text += fmt::format(R"(, "type": "{}")", to_string(lag.type));
  if (lag.from_mode != 0) text += fmt::format(R"(, "from_mode": {})", lag.from_mode);
  if (lag.to_mode != 0) text += fmt::format(R"(, "to_mode": {})", lag.to_mode);
  return text + fmt::format(R"(, "{}": {}}})", within ? "within" : "after",
                            within ? lag.within.value() : lag.after);
}

/// Keys with their values, each a JSON scalar or list, which YAML reads alike.
using Members = std::vector<std::pair<std::string, std::string>>;

/// A schedule file before it has a syntax.
struct ScheduleDocument {
  Members scalars;
  /// Keyed by id, and empty where there are none.
  Members starts, modes;
  Members explanation;
};

/// `lags` and `budgets` are those that the explanation's indices refer to.
Members explanation_members(const Instance& instance, const std::vector<Lag>& lags,
                            const std::vector<Budget>& budgets, const Explanation& why) {
  const auto lag = [&](const Explanation::LagSide& side) {
    return lag_side_json(instance, lags.at(side.lag), side.within);
  };
  const auto activity = [&](std::size_t j) { return json_id(instance.activities().at(j).id); };
  const auto resource = [&](std::size_t r) { return json_string(instance.resources().at(r).name); };
  const auto budget = [&](std::size_t b) { return json_string(budgets.at(b).name); };
  const auto sentence = [](const std::string& words) { return json_string(words); };
  Members members{{"kind", json_string(to_string(why.kind))},
                  {"lags", json_list_of(why.lags, lag)},
                  {"activities", json_list_of(why.activities, activity)},
                  {"resources", json_list_of(why.resources, resource)}};
  if (!why.budgets.empty() && !budgets.empty())
    members.emplace_back("budgets", json_list_of(why.budgets, budget));
  if (why.period) members.emplace_back("period", std::to_string(*why.period));
  members.emplace_back("sentences", json_list_of(why.sentences, sentence));
  return members;
}

ScheduleDocument document_of(const Instance& instance, const std::vector<Lag>& lags,
                             const std::vector<Budget>& budgets, const Solution& solution,
                             const ModeChoice& modes) {
  ScheduleDocument document{.scalars = {{"format", json_string("tauplus-schedule")},
                                        {"version", "1"},
                                        {"instance", json_string(instance.name())},
                                        {"status", json_string(to_string(solution.status))}}};
  if (solution.starts)
    document.scalars.emplace_back("makespan", std::to_string(makespan(instance, *solution.starts)));
  if (solution.lower_bound)
    document.scalars.emplace_back("lower_bound", std::to_string(*solution.lower_bound));
  for (std::size_t j = 0; solution.starts && j < instance.size(); ++j) {
    const std::string& id = instance.activity(j).id;
    document.starts.emplace_back(id, std::to_string(solution.starts->at(j)));
    if (!modes.empty()) document.modes.emplace_back(id, std::to_string(modes.at(j) + 1));
  }
  if (solution.explanation)
    document.explanation = explanation_members(instance, lags, budgets, *solution.explanation);
  return document;
}

ScheduleDocument document_of(const MultiModeInstance& instance, const Solution& solution) {
  const auto with = [&](const Instance& timed) {
    return document_of(timed, instance.lags(), instance.budgets(), solution, solution.modes);
  };
  const bool chosen = solution.starts && (instance.has_choices() || !solution.modes.empty());
  return chosen ? with(instance.with_modes(solution.modes)) : with(instance.base());
}

std::string schedule_json(const ScheduleDocument& document) {
  constexpr std::size_t ids_per_line = 8;
  std::string text;
  for (const auto& [key, value] : document.scalars)
    text += fmt::format("{}\n  \"{}\": {}", text.empty() ? "{" : ",", key, value);
  const auto add_map = [&](std::string_view name, const Members& members, std::size_t per_line) {
    if (members.empty()) return;
    text += fmt::format(",\n  \"{}\": {{", name);
    for (std::size_t k = 0; k < members.size(); ++k) {
      if (k > 0) text += ',';
      text += k % per_line == 0 ? "\n    " : " ";
      text += json_string(members[k].first) + ": " + members[k].second;
    }
    text += "\n  }";
  };
  add_map("starts", document.starts, ids_per_line);
  add_map("modes", document.modes, ids_per_line);
  add_map("explanation", document.explanation, 1);
  return text + "\n}\n";
}

}  // namespace

std::string json_id(const std::string& id) {
  constexpr std::int64_t exact = std::int64_t{1} << 53;
  const auto number = integer_id(id);
  return number && *number > -exact && *number < exact ? id : json_string(id);
}

std::string write_schedule(const Instance& instance, const Solution& solution,
                           const ModeChoice& modes) {
  return schedule_json(
      document_of(instance, instance.lags(), {}, solution, modes.empty() ? solution.modes : modes));
}

std::string write_schedule(const MultiModeInstance& instance, const Solution& solution) {
  return schedule_json(document_of(instance, solution));
}

std::string write_schedule_yaml(const MultiModeInstance& instance, const Solution& solution) {
  const ScheduleDocument document = document_of(instance, solution);
  std::string text;
  for (const auto& [key, value] : document.scalars)
    text += fmt::format("{}: {}\n", key, key == "format" ? "tauplus-schedule" : value);
  const auto add_map = [&](std::string_view name, const Members& members, bool by_id) {
    if (!members.empty()) text += fmt::format("{}:\n", name);
    for (const auto& [key, value] : members)
      text += fmt::format("  {}: {}\n", by_id ? json_id(key) : key, value);
  };
  add_map("starts", document.starts, true);
  add_map("modes", document.modes, true);
  add_map("explanation", document.explanation, false);
  return text;
}

std::string write_schedule_csv(const Instance& instance, const Starts& starts,
                               const ModeChoice& modes) {
  std::string text = modes.empty() ? "activity,start\n" : "activity,start,mode\n";
  for (std::size_t j = 0; j < instance.size(); ++j) {
    text += csv_cell(instance.activity(j).id) + ',' + std::to_string(starts.at(j));
    if (!modes.empty()) text += ',' + std::to_string(modes.at(j) + 1);
    text += '\n';
  }
  return text;
}

std::string write_schedule_csv(const Instance& instance, const Solution& solution,
                               const ModeChoice& modes) {
  if (!solution.starts) {
    throw Error(fmt::format("CSV holds only starts, and there are none: the status is {}",
                            to_string(solution.status)));
  }
  return write_schedule_csv(instance, *solution.starts, modes.empty() ? solution.modes : modes);
}

std::string write_schedule_csv(const MultiModeInstance& instance, const Solution& solution) {
  return write_schedule_csv(instance.base(), solution);
}

std::string write_schedule_xlsx(const MultiModeInstance& instance, const Solution& solution) {
  const std::string csv = write_schedule_csv(instance, solution);
  std::vector<std::vector<std::string>> rows;
  for (std::string_view rest = csv; !rest.empty();) rows.push_back(take_csv_record(rest));
  return write_workbook("Schedule", rows);
}

}  // namespace tauplus
