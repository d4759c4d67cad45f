#include "formats/schedule/stray_row.hpp"

#include <algorithm>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

/// As in "job 3" and "s[3]". After "jobs" comes a count, and a node may be a search tree's.
bool introduces_id(const Reading& reading, std::string_view word) {
  const FieldName name = field_named(word, reading.options);
  if (!has_letter(word) || name.field == ScheduleField::ignored) return false;
  return name.field != ScheduleField::id ||
         (!word.ends_with('s') && !is_among(joined_words(word), "node no num number index"));
}

bool begins_with_time_of_day(std::string_view line) {
  line.remove_prefix(line.starts_with('[') ? 1 : 0);
  const std::size_t colon = line.find(':');
  return colon <= 2 && line.size() > colon + 3 && text::is_digit(line[colon + 2]) &&
         line[colon + 3] == ':';
}

}  // namespace

std::optional<StrayRow> stray_row_in(const Reading& reading, const TextLine& line) {
  const Cells& words = line.words();
  const auto is_id = [&](std::string_view word) {
    return number_of_id(word) || reading.activity_called(word);
  };
  const auto stem_of = [](std::string_view word) {
    return word.substr(0, word.find_first_of("0123456789"));
  };
  auto head = words.begin();
  while (head != words.end() &&
         !(is_id(*head) && (introduces_id(reading, stem_of(*head)) ||
                            (has_letter(*head) && reading.activity_called(*head)) ||
                            (head != words.begin() && introduces_id(reading, head[-1]) &&
                             (field_named(head[-1], {}).field == ScheduleField::id ||
                              head == words.begin() + 1))))) {
    ++head;
  }
  const bool is_introduced = head != words.end();
  if (!is_introduced) head = std::ranges::find_if(words, is_id);
  if (head == words.end() || head + 1 == words.end()) return std::nullopt;
  const auto position = head - words.begin();
  const bool number_follows = number_in(head[1]).has_value();
  if (!is_introduced && (begins_with_time_of_day(line.text) || position > (number_follows ? 2 : 0)))
    return std::nullopt;

  StrayRow row{*head, {}, position > 0 || !number_follows};
  if (!reading.activity_called(row.id)) row.id.remove_prefix(stem_of(row.id).size());
  for (auto word = head + 1; word != words.end(); ++word) {
    const std::optional<Time> time = whole_number_in(*word);
    if (!time && number_in(*word)) return StrayRow{row.id, {}, row.is_worded};
    if (time) row.times.push_back(*time);
    if (time || field_named(*word, reading.options).field != ScheduleField::start) continue;
    const auto start =
        std::find_if(word, words.end(), [](std::string_view one) { return number_in(one); });
    const auto called = start == words.end() ? std::nullopt : whole_number_in(*start);
    if (called) return StrayRow{row.id, {*called}, true};
  }
  // Without a word for an activity, only "3 0" and "Correction: 3 0" are rows.
  if (!is_introduced && (!number_follows || (position > 0 && head + 2 != words.end())))
    row.times.clear();
  return row;
}

}  // namespace tauplus::schedules
