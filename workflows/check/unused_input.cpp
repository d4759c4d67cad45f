#include "workflows/check/unused_input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/escape.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

using UnusedTimes = ScheduleEvidence::UnusedTimes;
using PartialStarts = std::vector<std::optional<Time>>;

/// Requests, costs and priorities share few values with the starts and break most precedences.
bool resembles_schedule(const Instance& instance, const PartialStarts& starts,
                        const UnusedTimes& unused) {
  PartialStarts changed = starts;
  std::size_t later = 0, equal = 0;
  Time latest = 0, largest = 0;
  for (const auto& [j, time] : unused.times) {
    const Time start = starts[j].value_or(0);
    later += start > 0 ? 1 : 0;
    equal += start > 0 && time == start ? 1 : 0;
    latest = std::max(latest, start + instance.activity(j).duration);
    largest = std::max(largest, time);
    changed[j] = time;
  }
  if (std::ranges::all_of(unused.times, [&](const auto& entry) { return entry.second == largest; }))
    return false;
  if (equal > 1 && 2 * equal >= later) return true;
  std::size_t lags = 0, kept = 0;
  for (const Lag& lag : instance.lags()) {
    const Time distance = instance.offset(lag) + lag.after;
    const std::optional<Time> from = changed[lag.from], to = changed[lag.to];
    if (distance <= 0 || !from || !to || !unused.times.contains(lag.to)) continue;
    ++lags;
    kept += *to - *from >= distance ? 1 : 0;
  }
  return kept > 0 && 4 * kept >= (equal > 0 ? 2 : 3) * lags && largest <= 3 * latest;
}

bool could_be_starts(const Instance& instance, const PartialStarts& starts,
                     const UnusedTimes& unused) {
  if (unused.label != ScheduleEvidence::Label::unknown) return true;
  // A table of another subject, such as the periods, has neither so few rows nor just the ids.
  const std::size_t rows = unused.times.size();
  return (unused.are_rows && (rows <= 2 || rows + 2 >= instance.size())) ||
         resembles_schedule(instance, starts, unused);
}

}  // namespace

std::optional<Doubt> unused_starts(const Instance& instance, const ScheduleEvidence& evidence,
                                   const StatedSchedule& stated, const std::string& file,
                                   Warnings& warnings) {
  if (evidence.unused_times.empty()) return std::nullopt;
  const PartialStarts starts = stated_starts(instance, stated);
  for (const UnusedTimes& unused : evidence.unused_times) {
    const std::string what = excerpt(unused.place.text);
    if (!could_be_starts(instance, starts, unused)) {
      const Error note(file, unused.place.line, "the numbers of " + what + " are left out");
      if (std::ranges::count(warnings, note.what()) == 0) warnings.emplace_back(note.what());
      continue;
    }
    const auto differing = std::ranges::find_if(
        unused.times, [&](const auto& entry) { return starts[entry.first] != entry.second; });
    const auto [j, time] = differing == unused.times.end() ? *unused.times.begin() : *differing;
    const bool is_whole = 2 * unused.times.size() >= instance.size();
    Doubt doubt{fmt::format("{} was not used, but may {} activity {} starts at {}", what,
                            is_whole ? "be a further schedule, in which" : "say that",
                            instance.activity(j).id, time),
                unused.place.line};
    if (!unused.name.empty() && !evidence.name.empty()) {
      for (const std::string* name : {&evidence.name, &unused.name})
        doubt.readings.push_back({"the starts are " + excerpt(*name), {{"start_field", *name}}});
    } else if (is_whole) {
      doubt.readings = choice_of_schedules();
    }
    doubt.readings.push_back({"it belongs to the schedule, give each activity one start", {}});
    return doubt;
  }
  return std::nullopt;
}

}  // namespace tauplus
