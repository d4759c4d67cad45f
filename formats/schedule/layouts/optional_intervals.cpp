#include <set>

#include "formats/schedule/layouts/layouts.hpp"

namespace tauplus::schedules {
namespace {

/// `T3_2 = intervalVar(start=4, end=9)` or `T3_1: absent`.
struct Interval {
  /// The numbers in its name: the activity, and any mode.
  Cells indices;
  std::string_view start, finish;
  bool is_absent = false;
  std::size_t line = 0;
};

void add_digit_runs(std::string_view word, Cells& runs) {
  constexpr std::string_view digits = "0123456789";
  for (std::size_t at = 0; (at = word.find_first_of(digits, at)) != word.npos;) {
    runs.push_back(word.substr(at, word.find_first_not_of(digits, at) - at));
    at += runs.back().size();
  }
}

Interval interval_in(const TextLine& line) {
  Interval found{.line = line.number};
  const Cells& words = line.words();
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::string_view next = k + 1 < words.size() ? words[k + 1] : "";
    if (words[k] == "start" && number_in(next)) found.start = next;
    if (words[k] == "end" && number_in(next)) found.finish = next;
    found.is_absent = found.is_absent || words[k] == "absent";
    if (found.start.empty() && !found.is_absent) add_digit_runs(words[k], found.indices);
  }
  return found;
}

}  // namespace

Candidates read_optional_intervals(const Reading& reading, const ScheduleText& file) {
  const auto mentions_absence = [](const TextLine& line) {
    return line.text.find("absent") != std::string_view::npos;
  };
  if (std::ranges::none_of(file.lines(), mentions_absence)) return {};
  std::vector<Interval> of_modes, whole;
  bool from_0 = false, any_absent = false;
  for (const TextLine& line : file.lines()) {
    Interval interval = interval_in(line);
    const std::size_t count = interval.indices.size();
    if (line.comment || count == 0 || count > 2) continue;
    if (interval.is_absent || !interval.start.empty()) {
      from_0 = from_0 || (count == 2 && interval.indices[1] == "0");
      any_absent = any_absent || (count == 2 && interval.is_absent);
    }
    if (!interval.is_absent && !interval.start.empty())
      (count == 2 ? of_modes : whole).push_back(std::move(interval));
  }
  if (!any_absent || of_modes.empty()) return {};
  // An activity's own interval counts where it has none for a mode, or where it differs.
  std::set<std::pair<std::string_view, std::string_view>> placed;
  for (const Interval& one : of_modes) placed.emplace(one.indices[0], one.start);
  std::erase_if(whole, [&](const Interval& one) {
    return placed.contains({one.indices[0], one.start});
  });
  of_modes.insert(of_modes.end(), whole.begin(), whole.end());

  const auto numbers = std::make_shared<std::vector<std::string>>(of_modes.size());
  Column ids, starts, finishes, modes;
  for (const Interval& one : of_modes) {
    std::string& mode = (*numbers)[ids.size()];
    if (one.indices.size() == 2) {
      const bool shifts = from_0 && !reading.options.modes_from_0;
      mode = std::to_string(reading.whole_number({one.indices[1], one.line}, "a mode") +
                            (shifts ? 1 : 0));
    }
    ids.push_back({one.indices[0], one.line});
    starts.push_back({one.start, one.line});
    finishes.push_back({one.finish, one.line});
    modes.push_back({mode, one.line});
  }
  return only({.series = {{ScheduleField::start, starts, ids},
                          {ScheduleField::finish, finishes},
                          {ScheduleField::mode, modes}},
               .form = from_0 ? "intervals, of which the present one gives the mode, from 0"
                              : "intervals, of which the present one gives the mode",
               .by_row = true,
               .storage = numbers});
}

}  // namespace tauplus::schedules
