#include "workflows/check/unused_input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/escape.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

using UnusedTimes = ScheduleEvidence::UnusedTimes;
using PartialStarts = std::vector<std::optional<Time>>;

/// How unused numbers compare with the schedule, if they are taken for starts.
struct Likeness {
  /// Of the starts after 0, how many there are and how many they share.
  std::size_t starts = 0, shared = 0;
  /// Of the lags that keep two activities apart, how many there are and how many they keep.
  std::size_t lags = 0, kept = 0;
  /// They are not all the same, and of about the size of the starts.
  bool is_in_range = false;
};

Likeness compare(const Instance& instance, const PartialStarts& starts, const UnusedTimes& unused) {
  Likeness found;
  PartialStarts changed = starts;
  Time latest = 0;
  for (const auto& [j, time] : unused.times) {
    const Time start = starts[j].value_or(0);
    found.starts += start > 0 ? 1 : 0;
    found.shared += start > 0 && time == start ? 1 : 0;
    latest = std::max(latest, start + instance.activity(j).duration);
    changed[j] = time;
  }
  const auto [least, most] =
      std::ranges::minmax_element(unused.times, {}, [](const auto& entry) { return entry.second; });
  found.is_in_range = least->second < most->second && most->second <= 3 * latest;
  for (const Lag& lag : instance.lags()) {
    const Time distance = instance.offset(lag) + lag.after;
    const std::optional<Time> from = changed[lag.from], to = changed[lag.to];
    if (distance <= 0 || !from || !to || !unused.times.contains(lag.to)) continue;
    ++found.lags;
    found.kept += *to - *from >= distance ? 1 : 0;
  }
  return found;
}

/// Requests, costs and priorities share few values with the starts, and break most precedences.
bool could_be_starts(const Instance& instance, const PartialStarts& starts,
                     const UnusedTimes& unused) {
  using Label = ScheduleEvidence::Label;
  if (unused.label == Label::none || unused.label == Label::starts) return true;
  const auto [later, shared, lags, kept, is_in_range] = compare(instance, starts, unused);
  const std::size_t rows = unused.times.size();
  const bool is_whole = rows + 2 >= instance.size();
  if (unused.label == Label::other)
    return is_in_range &&
           ((shared > 3 && 4 * shared >= 3 * later) || (is_whole && lags > 3 && kept == lags));
  // A table of another subject, such as the periods, counts up, and has neither so few rows nor
  // just one for each activity.
  const bool counts_up = unused.times.rbegin()->first <= rows;
  if (unused.are_rows && (!counts_up || rows <= 2 || is_whole)) return true;
  return is_in_range && ((shared > 1 && 2 * shared >= later) ||
                         (kept > 0 && 4 * kept >= (shared > 0 ? 2 : 3) * lags));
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
      if (unused.label == ScheduleEvidence::Label::other) continue;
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
