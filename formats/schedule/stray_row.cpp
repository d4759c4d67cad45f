#include "formats/schedule/stray_row.hpp"

#include <algorithm>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/numbering.hpp"

namespace tauplus::schedules {
namespace {

/// As in "job 3" and "s[3]". After "jobs" comes a count, and a node may be a search tree's.
bool introduces_id(const Reading& reading, std::string_view word) {
  const FieldName name = field_named(word, reading.options);
  if (!has_letter(word) || name.field == ScheduleField::ignored) return false;
  return name.field != ScheduleField::id ||
         (!word.ends_with('s') && !is_among(joined_words(word), "node no num number index"));
}

bool is_id(const Reading& reading, std::string_view word) {
  return number_of_id(word) || reading.activity_called(word);
}

/// The first word that is plainly an activity: "dig", "Job3", the 3 of "job 3" or of "s[3]".
Cells::const_iterator introduced_id(const Reading& reading, const Cells& words) {
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (!is_id(reading, *word)) continue;
    if (has_letter(*word) &&
        (reading.activity_called(*word) || introduces_id(reading, stem_of(*word))))
      return word;
    if (word == words.begin() || !introduces_id(reading, word[-1])) continue;
    if (word == words.begin() + 1 || field_named(word[-1], {}).field == ScheduleField::id)
      return word;
  }
  return words.end();
}

/// Without a word for an activity, only the likes of "3 0", "3 0 4" and "Correction: 3 0" are rows.
bool is_plain_row(const Cells& words, std::size_t id) {
  constexpr std::size_t widest = 5;
  if (!number_in(words[id + 1])) return false;
  if (id == 0) return words.size() <= widest;
  return id + 2 == words.size() && !is_summary_label(words[0]) && !names_search_step(words[0]) &&
         words[0] != "t";
}

}  // namespace

std::string_view stem_of(std::string_view id) {
  return id.substr(0, id.find_first_of("0123456789"));
}

std::optional<StrayRow> stray_row_in(const Reading& reading, const TextLine& line,
                                     std::string_view id_stem) {
  const Cells& words = line.words();
  auto head = introduced_id(reading, words);
  const bool is_introduced = head != words.end();
  if (!is_introduced)
    head = std::ranges::find_if(words, [&](std::string_view word) { return is_id(reading, word); });
  if (head == words.end() || head + 1 == words.end()) return std::nullopt;
  const auto position = static_cast<std::size_t>(head - words.begin());
  const bool number_follows = number_in(head[1]).has_value();
  if (!is_introduced && (has_time_stamp(line.text) || position > (number_follows ? 2 : 0)))
    return std::nullopt;

  StrayRow row{*head, {}, position > 0 || !number_follows};
  const std::string_view stem = reading.activity_called(*head) ? "" : stem_of(*head);
  row.id.remove_prefix(stem.size());
  bool has_fraction = false;
  for (auto word = head + 1; word != words.end(); ++word) {
    const std::optional<Time> time = whole_number_in(*word);
    if (time) row.times.push_back(*time);
    has_fraction = has_fraction || (!time && number_in(*word) && row.times.empty());
    if (time || field_named(*word, reading.options).field != ScheduleField::start) continue;
    const auto start =
        std::find_if(word, words.end(), [](std::string_view one) { return number_in(one); });
    if (const auto called = start == words.end() ? std::nullopt : whole_number_in(*start))
      return StrayRow{row.id, {*called}, true};
  }
  const bool is_row =
      is_introduced || (is_plain_row(words, position) && (stem.empty() || stem == id_stem));
  if (has_fraction || !is_row) row.times.clear();
  return row;
}

}  // namespace tauplus::schedules
