#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/schedule/columns.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::schedules {
namespace {

/// The values of a line, each named by the words before it.
struct Wording {
  std::vector<std::string> names;
  Cells values;
};

Wording wording_of(const Reading& reading, const Cells& words) {
  Wording wording;
  std::string name;
  for (std::string_view word : words) {
    const bool first = wording.values.empty();
    const bool keyword = field_named(word, reading.options).field != ScheduleField::ignored;
    if (first && !number_in(word) && !reading.activity_called(word) && number_of_id(word)) {
      // "start_3" and "J3" are a name and a number in one.
      const std::size_t digits = word.find_first_of("0123456789");
      name += word.substr(0, digits);
      word.remove_prefix(digits);
    }
    if (number_in(word) || (!first && is_unscheduled_mark(word)) ||
        (first && !keyword && reading.activity_called(word))) {
      wording.names.emplace_back(trim_cell(name));
      wording.values.push_back(word);
      name.clear();
    } else if (keyword || first || !reading.activity_called(word)) {
      name += std::string(word) + " ";
    }
  }
  return wording;
}

/// What a log puts before its message differs from line to line.
Cells message_words(const Reading& reading, const TextLine& line) {
  const Cells& words = line.words();
  return {std::ranges::find_if(words,
                               [&](std::string_view word) {
                                 return has_letter(word) &&
                                        field_named(word, reading.options).field !=
                                            ScheduleField::ignored;
                               }),
          words.end()};
}

/// `start[3] = 12` names the second number, and "job 3 starts at 12" each.
void name_subscripted(const Reading& reading, std::string_view line,
                      std::vector<std::string>& names) {
  if (names.size() != 2 || !names[1].empty()) return;
  // The literature's completion time. Without the sign, "C1 4" may be a row of an activity C1.
  if (is_among(names[0], "C C_") && line.find('=') != std::string_view::npos) names[0] = "Cj";
  const ScheduleField field = field_named(names[0], reading.options).field;
  if (field != ScheduleField::id && field != ScheduleField::ignored) names = {"id", names[0]};
}

/// Prepositions name times where nothing else does: "job 3 from 4 to 9", "job 3 scheduled at 4".
void name_by_prepositions(const Reading& reading, std::vector<std::string>& names) {
  if (field_named(names[0], reading.options).field != ScheduleField::id || names.size() > 3) return;
  const std::string second = joined_words(names[1]);
  if (names.size() == 3 && is_among(second, "from runsfrom scheduledfrom") &&
      is_among(joined_words(names[2]), "to until")) {
    names = {names[0], "start", "finish"};
  } else if (names.size() == 2 && is_among(second, "scheduledat scheduledattime isscheduledat")) {
    names[1] = "start";
  }
}

/// "Job 3: 4-9", "Job 3: 4 -> 9" and "Job 3: [4, 9)" with the words that they stand for.
std::optional<Wording> interval_wording(const Reading& reading, std::string_view line) {
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  std::string_view span = trim_cell(line.substr(colon + 1));
  const bool half_open = span.starts_with('[') && span.ends_with(')');
  if (half_open) span = span.substr(1, span.size() - 2);
  const std::size_t mark = span.find(half_open ? ',' : '-', 1);
  const std::size_t after = span.find_first_not_of(",->", mark);
  if (after == std::string_view::npos) return std::nullopt;
  const std::string_view start = trim_cell(span.substr(0, mark));
  const std::string_view finish = trim_cell(span.substr(after));
  if (!number_in(start) || !number_in(finish)) return std::nullopt;
  const Wording id = wording_of(reading, split_loosely(line.substr(0, colon)));
  if (id.values.size() != 1 || field_named(id.names[0], {}).field != ScheduleField::id)
    return std::nullopt;
  return Wording{{id.names[0], "start", "finish"}, {id.values[0], start, finish}};
}

}  // namespace

Candidates read_worded_lines(const Reading& reading, const ScheduleText& file) {
  const TextLines& lines = file.lines();
  std::map<std::vector<std::string>, Table> tables;
  for (const TextLine& line : lines) {
    if (line.comment || !has_letter(line.text)) continue;
    std::optional<Wording> interval = interval_wording(reading, line.text);
    Wording wording = interval ? std::move(*interval)
                      : has_time_stamp(line.text)
                          ? wording_of(reading, message_words(reading, line))
                          : wording_of(reading, line.words());
    if (wording.values.size() < 2) continue;
    name_subscripted(reading, line.text, wording.names);
    name_by_prepositions(reading, wording.names);
    Table& table = tables[wording.names];
    if (table.names.empty())
      table = {wording.names, std::vector<Column>(wording.values.size()), line.number};
    for (std::size_t k = 0; k < wording.values.size(); ++k)
      table.columns[k].push_back({wording.values[k], line.number});
  }
  std::optional<Candidate> found;
  std::vector<Series> others;
  for (auto& entry : tables) {
    Table& table = entry.second;
    if (2 * table.columns[0].size() <= reading.real_activities()) continue;
    const ScheduleField second = field_named(table.names[1], reading.options).field;
    if (table.names.size() == 2 &&
        (second == ScheduleField::finish || second == ScheduleField::mode)) {
      others.push_back({second, std::move(table.columns[1]), std::move(table.columns[0])});
      continue;
    }
    if (!best_name(reading, table.names, ScheduleField::start, table.line)) continue;
    // Numbers without words of their own, as in "job 3 start 4 9", could be anything.
    if (std::count(table.names.begin() + 1, table.names.end(), "") > 0) continue;
    if (found) {
      reading.refuse(table.line, "found two kinds of lines that give starts",
                     {{"one kind is the schedule", {{"start_field", "NAME"}}}});
    }
    const bool variables = table.names.size() == 2 && table.names[0] == "id";
    found = from_named_columns(reading, std::move(table), "worded lines");
    found->lists_variables = variables;
  }
  const auto finishes = std::find_if(others.begin(), others.end(), [](const Series& series) {
    return series.field == ScheduleField::finish;
  });
  if (!found && finishes != others.end()) {
    found = {.series = {*finishes},
             .form = "worded lines of finishes",
             .meaning = ScheduleEvidence::Meaning::assumed};
    others.erase(finishes);
  }
  if (!found || !found->series.front().ids) return {};
  found->series.insert(found->series.end(), others.begin(), others.end());
  return only(std::move(*found));
}

}  // namespace tauplus::schedules
