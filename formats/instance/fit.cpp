#include "formats/instance/fit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "formats/export/time_windows.hpp"
#include "formats/instance/classic_writers.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"

namespace tauplus::writing {
namespace {

/// These formats spell out every request and period, however few of them differ.
constexpr Work most_table_cells = 100'000'000;

using Losses = std::vector<std::string>;

void find_varying_profiles(const Instance& instance, Losses& lost) {
  for (const Resource& resource : instance.resources()) {
    if (resource.capacity.is_constant()) continue;
    lost.push_back(fmt::format("capacities that vary over time ({})", resource.name));
    break;
  }
  for (const Activity& activity : instance.activities()) {
    const auto constant = [](const Request& need) { return need.amount.is_constant(); };
    if (std::all_of(activity.requests.begin(), activity.requests.end(), constant)) continue;
    lost.push_back(fmt::format("requests that vary over time (activity {})", activity.id));
    break;
  }
}

void find_unwritable_lags(const Instance& instance, const Abilities& format, Losses& lost) {
  const auto note = [&](std::string_view feature, const auto& is_lost) {
    const auto lag = std::find_if(instance.lags().begin(), instance.lags().end(), is_lost);
    if (lag == instance.lags().end()) return;
    lost.push_back(fmt::format("{} (from {} to {})", feature, instance.activity(lag->from).id,
                               instance.activity(lag->to).id));
  };
  if (!format.time_lags) {
    note("after lags", [](const Lag& lag) { return lag.after != 0; });
    note("within lags", [](const Lag& lag) { return lag.within.has_value(); });
    return;
  }
  note("within lags whose backward arc would pass the limit of times", [&](const Lag& lag) {
    const Time both = instance.activity(lag.from).duration + instance.activity(lag.to).duration;
    return lag.within && std::abs(*lag.within + both) > max_time;
  });
}

/// A horizon that leaves room for everything in a row, as PSPLIB's does, excludes no best schedule.
void check_horizon_may_go(const Instance& instance, Losses& lost, Warnings& notes) {
  const auto horizon = instance.horizon();
  if (!horizon) return;
  if (*horizon >= sufficient_horizon(instance)) {
    notes.push_back(
        fmt::format("the horizon {} is left out; it rules out no optimal schedule", *horizon));
  } else {
    lost.push_back(fmt::format("the horizon {} (--drop-horizon leaves it out)", *horizon));
  }
}

/// The first id, if the ids count up from 0 or from 1.
std::optional<std::int64_t> counted_from(const Instance& instance) {
  const std::int64_t first = instance.activity(0).id == "0" ? 0 : 1;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    if (integer_id(instance.activity(j).id) != first + static_cast<std::int64_t>(j)) {
      return std::nullopt;
    }
  }
  return first;
}

/// An instance that counts from 0 with a dummy at each end is already laid out as ProGen/max's are.
bool has_dummies(const Instance& instance) {
  const std::size_t last = instance.size() - 1;
  if (last == 0 || instance.activity(0).duration > 0 || instance.activity(last).duration > 0) {
    return false;
  }
  if (counted_from(instance) == 0) return true;
  std::vector<bool> follows(instance.size()), precedes(instance.size());
  follows[0] = precedes[last] = true;
  for (const Lag& lag : instance.lags()) precedes[lag.from] = follows[lag.to] = true;
  return std::count(follows.begin(), follows.end(), false) == 0 &&
         std::count(precedes.begin(), precedes.end(), false) == 0;
}

/// Every activity follows the source and precedes the sink, directly or by an arc that says so.
Instance with_dummies(const Instance& instance) {
  InstanceData data = instance.data();
  const std::size_t sink = instance.size() + 1;
  std::vector<bool> follows(sink), precedes(sink);
  for (Lag& lag : data.lags) {
    ++lag.from;
    ++lag.to;
    if (lag.after >= 0 && lag.from < lag.to) precedes[lag.from] = follows[lag.to] = true;
  }
  for (std::size_t j = 1; j < sink; ++j) {
    if (!follows[j]) data.lags.push_back({0, j});
    if (!precedes[j]) data.lags.push_back({j, sink});
  }
  data.activities.emplace(data.activities.begin());
  data.activities.emplace_back();
  for (std::size_t j = 0; j <= sink; ++j) data.activities[j].id = std::to_string(j);
  return Instance(std::move(data));
}

void note_lost_labels(const Instance& instance, Warnings& notes) {
  const auto& activities = instance.activities();
  if (std::any_of(activities.begin(), activities.end(), [](auto& a) { return !a.name.empty(); })) {
    notes.emplace_back("the activities' names are left out");
  }
  for (std::size_t r = 0; r < instance.resources().size(); ++r) {
    if (instance.resources()[r].name == fmt::format("R{}", r + 1)) continue;
    notes.emplace_back("the resources' names become R1, R2 and so on");
    break;
  }
  if (!instance.data().meta.empty()) notes.emplace_back("meta is left out");
}

Work table_cells(const Instance& instance, const Abilities& format) {
  Work rows = format.profiles ? smt_periods(instance) : 1;
  for (const Activity& activity : instance.activities()) {
    rows += format.profiles ? activity.duration : 1;
  }
  return rows * static_cast<Work>(instance.resources().size());
}

[[noreturn]] void refuse_losses(const Abilities& format, const Losses& lost) {
  std::string list;
  for (const std::string& feature : lost) (list += list.empty() ? "" : "; ") += feature;
  throw Error(fmt::format("{} cannot hold {}. JSON and YAML hold everything", format.extension,
                          plain_line(list)));
}

}  // namespace

Instance fit_to_format(const Instance& instance, const Abilities& format,
                       const WriteOptions& options, Warnings& warnings) {
  Losses lost;
  Warnings notes;
  if (!format.profiles) find_varying_profiles(instance, lost);
  find_unwritable_lags(instance, format, lost);
  if (!format.horizon) check_horizon_may_go(instance, lost, notes);
  const auto first = counted_from(instance);
  if (!first && !options.renumber) {
    lost.emplace_back("ids other than 1, 2, 3, ... in order (--renumber numbers the activities)");
  }
  if (table_cells(instance, format) > most_table_cells) {
    lost.push_back(fmt::format("tables past the limit of {} numbers, one for each {}",
                               static_cast<std::int64_t>(most_table_cells),
                               format.profiles ? "resource and period" : "resource and activity"));
  }
  if (!lost.empty()) refuse_losses(format, lost);

  const bool add = !has_dummies(instance) && (format.needs_dummies || options.add_dummies);
  const std::int64_t becomes = (format.needs_dummies ? 0 : 1) + (add ? 1 : 0);
  if (add) notes.emplace_back("a source and a sink are added");
  if (first != becomes) {
    notes.push_back(fmt::format("the activities are numbered in order: {} becomes {}",
                                excerpt(instance.activity(0).id), becomes));
  }
  if (format.horizon && !instance.horizon()) {
    notes.emplace_back("the horizon is written as ?; --horizon sets one for programs that need it");
  }
  note_lost_labels(instance, notes);
  for (const std::string& note : notes) {
    warnings.push_back(fmt::format("in {}, {}", format.extension, note));
  }
  return add ? with_dummies(instance) : instance;
}

}  // namespace tauplus::writing
