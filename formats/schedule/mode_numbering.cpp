#include "formats/schedule/mode_numbering.hpp"

#include <fmt/format.h>

#include "formats/schedule/numbering.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

std::optional<bool> flag_in(std::string_view cell) {
  if (cell == "1" || text::equal_ignoring_case(cell, "true")) return true;
  if (cell == "0" || text::equal_ignoring_case(cell, "false")) return false;
  return std::nullopt;
}

/// PyJobShop numbers the modes of all activities in one run, from 0. True if each activity's number
/// is one of its own in such a run, and then they are renumbered.
bool renumber_across(const Reading& reading, std::vector<StatedActivity>& all) {
  std::vector<std::int64_t> modes;
  std::int64_t first = 0;
  bool any_beyond = false;
  for (std::size_t j = 0; j < all.size(); ++j) {
    const auto count = static_cast<std::int64_t>(reading.mode_count(j));
    const std::int64_t stated = all[j].mode.value_or(-1);
    if (stated < first || stated >= first + count) return false;
    any_beyond = any_beyond || stated > count;
    modes.push_back(stated - first + 1);
    first += count;
  }
  for (std::size_t j = 0; any_beyond && j < all.size(); ++j) all[j].mode = modes[j];
  return any_beyond;
}

}  // namespace

bool flags_each_mode(const Reading& reading, const Column& values) {
  return values.size() == reading.all_modes() && !values.empty() &&
         (values.size() > reading.instance.size() || has_letter(values[0].text)) &&
         std::ranges::all_of(values,
                             [](const Cell& cell) { return flag_in(cell.text).has_value(); });
}

void store_flagged_modes(const Reading& reading, const Column& flags, StatedSchedule& stated) {
  auto flag = flags.begin();
  for (std::size_t j = 0; j < stated.activities.size(); ++j) {
    for (std::size_t mode = 1; mode <= reading.mode_count(j); ++mode, ++flag) {
      if (flag_in(flag->text) != true) continue;
      if (stated.activities[j].mode) {
        reading.fail(flag->line, fmt::format("found two modes chosen for activity {}, expected one",
                                             reading.instance.activity(j).id));
      }
      stated.activities[j].mode = mode;
    }
  }
}

bool fits_as_modes(const Reading& reading, const Column& values) {
  return fits_as_list(reading, values.size()) || flags_each_mode(reading, values);
}

void settle_mode_numbers(const Reading& reading, const Candidate& candidate,
                         StatedSchedule& stated) {
  if (reading.options.modes_from_0) return;
  auto& all = stated.activities;
  const bool is_ours = candidate.id_rule == IdRule::own;
  // Among a few activities a wrong mode may fit by chance, but PyJobShop's list has no ids.
  const std::size_t fewest = candidate.series.front().ids ? 5 : 3;
  if (!is_ours && all.size() >= fewest && renumber_across(reading, all)) {
    stated.read_as += "; modes are numbered across the activities";
    return;
  }
  // Programs that count modes from 0, or choose none for a dummy, leave zeros. A few zeros among
  // real activities are faults, and so are any where a dummy's only mode is called 1.
  bool from_one = is_ours;
  for (const auto dummy : {reading.source, reading.sink}) {
    if (dummy && all[*dummy].mode == 0) all[*dummy].mode.reset();
    from_one = from_one || (dummy && all[*dummy].mode);
  }
  const auto zeros = static_cast<std::size_t>(
      std::ranges::count_if(all, [](const StatedActivity& entry) { return entry.mode == 0; }));
  if (from_one || zeros < std::max<std::size_t>(reading.real_activities() / 8, 3)) return;
  for (StatedActivity& entry : all) {
    if (entry.mode) ++*entry.mode;
  }
  stated.read_as += "; modes count from 0";
}

}  // namespace tauplus::schedules
