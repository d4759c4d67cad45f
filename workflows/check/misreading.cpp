#include "workflows/check/misreading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/encoding.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"

namespace tauplus {
namespace {

using Meaning = ScheduleEvidence::Meaning;

template <typename Condition>
std::size_t count_entries(const InvalidReading& invalid, Condition condition) {
  const std::vector<StatedActivity>& entries = invalid.verdict.stated.activities;
  std::size_t count = 0;
  for (std::size_t j = 0; j < entries.size(); ++j) count += condition(entries[j], j) ? 1 : 0;
  return count;
}

/// The activities that the file gives a time, dummies aside.
std::size_t count_timed(const InvalidReading& invalid) {
  return count_entries(invalid, [&](const StatedActivity& entry, std::size_t j) {
    return (entry.start || entry.finish) && invalid.instance.base().activity(j).duration > 0;
  });
}

std::vector<std::size_t> missing_activities(const InvalidReading& invalid) {
  std::vector<std::size_t> missing;
  for (const Violation& violation : invalid.verdict.report.violations) {
    if (violation.kind == Violation::Kind::missing)
      missing.push_back(invalid.instance.base().find(violation.activity).value());
  }
  return missing;
}

/// What survives a wrong code page or a spreadsheet: the ASCII letters and digits, without the
/// zeros at either end of 007 and 1.10.
std::string skeleton_of(std::string_view id) {
  std::string kept;
  for (const char c : composed(id)) {
    if (text::is_letter(c) || (text::is_digit(c) && (c != '0' || !kept.empty())))
      kept += text::lower(c);
  }
  if (id.find('.') != std::string_view::npos) kept.erase(kept.find_last_not_of('0') + 1);
  return kept;
}

bool is_beyond_ascii(std::string_view id) {
  return std::any_of(id.begin(), id.end(), [](char c) { return (c & 0x80) != 0 || c == '?'; });
}

PossibleReading other_encoding(const InvalidReading& invalid) {
  return {fmt::format("the file's encoding is not {}, save it as UTF-8",
                      invalid.input.guessed_encoding),
          {}};
}

std::optional<Doubt> ids_do_not_match(const InvalidReading& invalid) {
  const std::vector<std::string>& unknown = invalid.verdict.stated.unknown;
  if (unknown.empty()) return std::nullopt;
  const std::size_t matched = count_entries(invalid, [](const StatedActivity& entry, std::size_t) {
    return entry.start || entry.finish;
  });
  if (matched == 0 || unknown.size() >= std::max<std::size_t>(matched, 2)) {
    Doubt doubt{fmt::format("{} of the {} ids are not the instance's, such as {}", unknown.size(),
                            unknown.size() + matched, excerpt(unknown[0])),
                0,
                {{"another field holds the ids", {{"id_field", "NAME"}}},
                 {"the schedule is for another instance, name that one", {}}}};
    if (std::any_of(unknown.begin(), unknown.end(), is_beyond_ascii) &&
        !invalid.input.guessed_encoding.empty())
      doubt.readings.push_back(other_encoding(invalid));
    return doubt;
  }
  return std::nullopt;
}

std::optional<Doubt> an_id_is_damaged(const InvalidReading& invalid) {
  // Enough pairs to find a damaged spelling, and few enough to compare each with each.
  constexpr std::size_t most_compared = 100;
  const std::vector<std::string>& unknown = invalid.verdict.stated.unknown;
  std::vector<std::size_t> missing = missing_activities(invalid);
  const std::string& encoding = invalid.input.guessed_encoding;
  missing.resize(std::min(missing.size(), most_compared));
  for (std::size_t k = 0; k < std::min(unknown.size(), most_compared); ++k) {
    const std::string& id = unknown[k];
    for (const std::size_t j : missing) {
      const Activity& activity = invalid.instance.base().activity(j);
      for (const std::string* word : {&activity.id, &activity.name}) {
        const bool foreign = is_beyond_ascii(id) && is_beyond_ascii(*word);
        const bool alike = !skeleton_of(id).empty() && skeleton_of(id) == skeleton_of(*word) &&
                           !(integer_id(id) && integer_id(*word));
        if (!alike && !(foreign && (!encoding.empty() || skeleton_of(id).empty()))) continue;
        Doubt doubt{fmt::format("{} is no activity's id, but may stand for {}, which has no start",
                                excerpt(id), excerpt(*word))};
        if (foreign && !encoding.empty()) doubt.readings.push_back(other_encoding(invalid));
        doubt.readings.push_back({fmt::format("it does, write {}", excerpt(activity.id)), {}});
        return doubt;
      }
    }
  }
  return std::nullopt;
}

std::optional<Doubt> numbers_left_unused(const InvalidReading& invalid) {
  const ScheduleEvidence& evidence = invalid.evidence;
  const std::vector<std::size_t> missing = missing_activities(invalid);
  for (const std::size_t j : missing) {
    if (const auto row = evidence.unused_rows.find(j); row != evidence.unused_rows.end()) {
      return Doubt{fmt::format("activity {} has no start, but {} was not understood",
                               invalid.instance.base().activity(j).id, excerpt(row->second.text)),
                   row->second.line,
                   {{"that line gives its start, write it like the others", {}}}};
    }
  }
  const auto at_0 = [](const StatedActivity& entry, std::size_t) { return entry.start == 0; };
  if (evidence.lists_variables && !missing.empty() && count_entries(invalid, at_0) == 0) {
    return Doubt{"some activities have no start, and none starts at 0",
                 0,
                 {{"the solver has left out the variables that are 0, add them", {}}}};
  }
  // As many numbers as would make another field, or another schedule.
  const std::size_t timed = count_timed(invalid);
  const std::size_t field = std::max<std::size_t>(timed, 3);
  const bool unnamed = evidence.meaning != Meaning::named;
  const bool rival = unnamed && evidence.unused_numbers >= (evidence.has_ids ? 2 : 1) * field;
  const bool lost = missing.size() >= field && evidence.unused_numbers >= missing.size() &&
                    evidence.first_unused_line > 0;
  if (!rival && !lost) return std::nullopt;
  return Doubt{
      fmt::format("{} of the file's numbers were not understood, and {}", evidence.unused_numbers,
                  lost ? "most activities have no start" : "nothing says which are starts"),
      evidence.first_unused_line,
      {{"the starts are among them, remove the other lines", {}}}};
}

std::optional<Doubt> modes_not_found(const InvalidReading& invalid) {
  const auto any = [&](auto condition) {
    return count_entries(invalid, [&](const StatedActivity& entry, std::size_t) {
             return condition(entry);
           }) > 0;
  };
  if (!invalid.instance.has_choices() ||
      any([](const auto& entry) { return entry.mode.has_value(); }))
    return std::nullopt;
  if (invalid.evidence.unused_numbers < std::max<std::size_t>(count_timed(invalid), 2) &&
      !any([](const auto& entry) { return entry.finish.has_value(); }))
    return std::nullopt;
  return Doubt{"the instance has several modes, and none were found among the file's numbers",
               0,
               {{"a field holds them", {{"mode_field", "NAME"}}},
                {"a rule chose them", {{"modes", "RULE"}}}}};
}

std::optional<Doubt> all_wrong_alike(const InvalidReading& invalid) {
  using Kind = Violation::Kind;
  const Report& report = invalid.verdict.report;
  const std::size_t timed = count_timed(invalid);
  const std::size_t with_both = count_entries(invalid, [&](const StatedActivity& entry, auto j) {
    return entry.start && entry.finish && invalid.instance.base().activity(j).duration > 0;
  });
  const std::size_t with_mode = count_entries(
      invalid, [](const StatedActivity& entry, std::size_t) { return entry.mode.has_value(); });
  const auto most = [&](Kind kind, std::size_t of) {
    return of > 0 && is_most(count_violations(report, kind), of);
  };
  if (most(Kind::duration, with_both))
    return Doubt{"hardly any finish is its activity's start plus its duration"};
  // An activity that is listed for each of its resources or periods is not given twice by a slip.
  if (count_violations(report, Kind::duplicate) >= std::max<std::size_t>(2, timed / 5)) {
    Doubt doubt{"many activities are given more than once", 0, choice_of_schedules()};
    doubt.readings.push_back({"it has a row for each resource or period, keep one start each", {}});
    return doubt;
  }
  if (most(Kind::mode, std::min(with_mode, timed)) && with_mode >= timed &&
      !invalid.evidence.is_own_format)
    return Doubt{"most activities are given a mode that they do not have"};
  if (timed == 0 && !invalid.evidence.label.empty()) return Doubt{"no activity has a start"};
  if (most(Kind::negative_start, timed)) return Doubt{"most activities start before period 0"};
  const std::size_t as_long = count_entries(invalid, [&](const StatedActivity& entry, auto j) {
    return entry.start > 0 && entry.start == invalid.instance.base().activity(j).duration;
  });
  if (invalid.evidence.meaning != Meaning::named && as_long >= std::max<std::size_t>(timed, 3))
    return Doubt{"the numbers are the activities' durations"};
  return std::nullopt;
}

std::optional<Doubt> figures_are_unsure(const InvalidReading& invalid) {
  const ScheduleEvidence& evidence = invalid.evidence;
  const Report& report = invalid.verdict.report;
  if (evidence.rounded) {
    return Doubt{fmt::format("{} may have lost its last digits", excerpt(evidence.rounded->text)),
                 evidence.rounded->line,
                 {{"it has, print the times in full", {}}}};
  }
  if (count_violations(report, Violation::Kind::claim) < report.violations.size())
    return std::nullopt;
  const Time claimed = report.violations[0].claimed;
  if (std::ranges::count(evidence.makespans, report.makespan) == 0) {
    if (!evidence.makespan_may_be_reference || claimed > report.makespan ||
        invalid.verdict.status == Status::optimal)
      return std::nullopt;
    return Doubt{fmt::format("the schedule ends at {}, and the file calls {} the best makespan",
                             report.makespan, claimed),
                 0,
                 {{fmt::format("{} is only there to compare with, remove it", claimed), {}}}};
  }
  return Doubt{fmt::format("the file calls both {} and {} the makespan", report.makespan, claimed),
               0,
               {{fmt::format("{} is that of another schedule, remove it", claimed), {}}}};
}

std::optional<Doubt> may_be_something_else(const InvalidReading& invalid) {
  const ScheduleEvidence& evidence = invalid.evidence;
  if (evidence.meaning == Meaning::foreign) {
    return Doubt{
        fmt::format("{} is a variable of a time-indexed model that is not our export, so "
                    "what it marks is a guess",
                    excerpt(evidence.label))};
  }
  const Instance& instance = invalid.instance.base();
  if (!seems_unrelated(instance, invalid.verdict.report)) return std::nullopt;
  if (evidence.meaning == Meaning::guessed) {
    return Doubt{fmt::format(
        "{} may not name the schedule's starts, and as such the numbers break many lags",
        excerpt(evidence.label))};
  }
  if (evidence.rival_list_line > 0) {
    return Doubt{"the starts break many lags, and this list of as many numbers was not understood",
                 evidence.rival_list_line,
                 {{"it holds the starts", {{"start_field", "NAME"}}}}};
  }
  const auto& entries = invalid.verdict.stated.activities;
  if (!evidence.has_ids && evidence.meaning == Meaning::assumed && entries.back().start > 0 &&
      std::ranges::is_sorted(entries, {}, &StatedActivity::start)) {
    return Doubt{"the starts have no ids, stand in ascending order and break many lags",
                 0,
                 {{"they were sorted, add the ids", {}}}};
  }
  if (!invalid.input.loosely_paired && !names_other_instance(invalid.verdict)) return std::nullopt;
  return Doubt{fmt::format("the schedule does not bear the name {}, and breaks many of its lags",
                           excerpt(instance.name())),
               0,
               {{"it is for another instance, name that one", {}}}};
}

}  // namespace

std::vector<PossibleReading> choice_of_schedules() {
  return {{"the last schedule counts", {{"select", "last"}}},
          {"the first one does", {{"select", "1"}}}};
}

std::size_t count_violations(const Report& report, Violation::Kind kind) {
  return std::count_if(report.violations.begin(), report.violations.end(),
                       [&](const Violation& violation) { return violation.kind == kind; });
}

bool seems_unrelated(const Instance& instance, const Report& report) {
  // Moving one activity of a benchmark instance breaks at most a sixteenth of its lags, and a
  // schedule for its neighbour in the set a quarter or so.
  constexpr std::size_t share = 7;
  const std::size_t broken = count_violations(report, Violation::Kind::after) +
                             count_violations(report, Violation::Kind::within);
  return broken >= std::max<std::size_t>(4, instance.lags().size() / share);
}

bool names_other_instance(const Verdict& verdict) {
  const std::string& named = verdict.stated.instance;
  return !named.empty() && !text::equal_ignoring_case(named, verdict.instance) &&
         !text::equal_ignoring_case(file_stem(named), verdict.instance);
}

std::optional<Doubt> sign_of_misreading(const InvalidReading& invalid) {
  for (const auto sign : {ids_do_not_match, an_id_is_damaged, numbers_left_unused, modes_not_found,
                          all_wrong_alike, figures_are_unsure, may_be_something_else}) {
    if (std::optional<Doubt> doubt = sign(invalid)) return doubt;
  }
  return std::nullopt;
}

}  // namespace tauplus
