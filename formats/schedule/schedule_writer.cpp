#include <fmt/core.h>

#include "formats/schedule/schedule_io.hpp"
#include "formats/text/escape.hpp"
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

/// `lags` and `budgets` are those that the explanation's indices refer to.
std::string explanation_json(const Instance& instance, const std::vector<Lag>& lags,
                             const std::vector<Budget>& budgets, const Explanation& why) {
  const auto lag = [&](const Explanation::LagSide& side) {
    return lag_side_json(instance, lags.at(side.lag), side.within);
  };
  const auto activity = [&](std::size_t j) { return json_id(instance.activities().at(j).id); };
  const auto resource = [&](std::size_t r) { return json_string(instance.resources().at(r).name); };
  const auto budget = [&](std::size_t b) { return json_string(budgets.at(b).name); };
  const auto sentence = [](const std::string& words) { return json_string(words); };
  std::string text = fmt::format("{{\n    \"kind\": \"{}\"", to_string(why.kind));
  text += ",\n    \"lags\": " + json_list_of(why.lags, lag);
  text += ",\n    \"activities\": " + json_list_of(why.activities, activity);
  text += ",\n    \"resources\": " + json_list_of(why.resources, resource);
  if (!why.budgets.empty() && !budgets.empty())
    text += ",\n    \"budgets\": " + json_list_of(why.budgets, budget);
  if (why.period) text += fmt::format(",\n    \"period\": {}", *why.period);
  return text + ",\n    \"sentences\": " + json_list_of(why.sentences, sentence) + "\n  }";
}

template <typename Value>
std::string json_by_activity(const Instance& instance, Value value) {
  constexpr std::size_t per_line = 8;
  std::string text = "{";
  for (std::size_t j = 0; j < instance.size(); ++j) {
    if (j > 0) text += ',';
    text += j % per_line == 0 ? "\n    " : " ";
    text += json_string(instance.activity(j).id) + ": " + std::to_string(value(j));
  }
  return text + "\n  }";
}

std::string schedule_json(const Instance& instance, const std::vector<Lag>& lags,
                          const std::vector<Budget>& budgets, const Solution& solution,
                          const ModeChoice& modes) {
  std::string text = "{\n  \"format\": \"tauplus-schedule\"";
  const auto add = [&](std::string_view key, const std::string& value) {
    text += fmt::format(",\n  \"{}\": {}", key, value);
  };
  add("version", "1");
  add("instance", json_string(instance.name()));
  add("status", json_string(to_string(solution.status)));
  if (solution.starts) add("makespan", std::to_string(makespan(instance, *solution.starts)));
  if (solution.lower_bound) add("lower_bound", std::to_string(*solution.lower_bound));
  if (solution.starts) {
    add("starts",
        json_by_activity(instance, [&](std::size_t j) { return solution.starts->at(j); }));
  }
  if (solution.starts && !modes.empty()) {
    add("modes", json_by_activity(instance, [&](std::size_t j) { return modes.at(j) + 1; }));
  }
  if (solution.explanation)
    add("explanation", explanation_json(instance, lags, budgets, *solution.explanation));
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
  return schedule_json(instance, instance.lags(), {}, solution,
                       modes.empty() ? solution.modes : modes);
}

std::string write_schedule(const MultiModeInstance& instance, const Solution& solution) {
  const auto write = [&](const Instance& timed) {
    return schedule_json(timed, instance.lags(), instance.budgets(), solution, solution.modes);
  };
  const bool chosen = solution.starts && (instance.has_choices() || !solution.modes.empty());
  return chosen ? write(instance.with_modes(solution.modes)) : write(instance.base());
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

}  // namespace tauplus
