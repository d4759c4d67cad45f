#include <algorithm>
#include <utility>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/numbering.hpp"

namespace tauplus::schedules {
namespace {

struct TimeLine {
  std::string_view time;
  Cells ids;
  /// The words around the time.
  std::string words;
};

std::optional<TimeLine> as_time_line(const Reading& reading, std::string_view line) {
  const std::size_t colon = std::min(line.find(':'), line.find("->"));
  if (colon == std::string_view::npos) return std::nullopt;
  TimeLine found;
  for (const std::string_view word : split_loosely(line.substr(0, colon))) {
    if (!number_in(word)) {
      found.words += std::string(word) + ' ';
    } else if (!std::exchange(found.time, word).empty()) {
      return std::nullopt;
    }
  }
  for (const std::string_view word : split_loosely(line.substr(colon))) {
    if (number_of_id(word) || reading.activity_called(word)) {
      found.ids.push_back(word);
    } else {
      found.words += std::string(word) + ' ';
    }
  }
  return found.time.empty() ? std::nullopt : std::optional(found);
}

bool speaks_of(std::string_view words, ScheduleField field) {
  const std::vector<std::string> all = words_of(words);
  return std::any_of(all.begin(), all.end(),
                     [&](const std::string& word) { return field_named(word, {}).field == field; });
}

/// Whether the words begin as "t", "time" or "day" do, and not as "job".
bool begins_with_time(std::string_view words) {
  const std::vector<std::string> all = words_of(words);
  return !all.empty() && (is_unit_word(all[0]) || is_among(all[0], "t at"));
}

}  // namespace

Candidates read_lines_by_time(const Reading& reading, const ScheduleText& file) {
  const TextLines& lines = file.lines();
  Series series{.ids = Column{}};
  std::string words;
  bool timed = false;
  bool several = false;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const std::optional<TimeLine> line =
        lines[k].comment ? std::nullopt : as_time_line(reading, lines[k].text);
    if (!line || line->ids.empty()) continue;
    if (series.values.empty()) {
      words = line->words.empty() && k > 0 ? std::string(lines[k - 1].text) : line->words;
      timed = begins_with_time(words);
    }
    several = several || line->ids.size() > 1;
    for (const std::string_view id : line->ids) {
      series.values.push_back({line->time, lines[k].number});
      series.ids->push_back({id, lines[k].number});
    }
    // Lines such as "job 3: 4 9" give twice as many numbers as there are activities.
    if (series.values.size() > reading.instance.size()) return {};
  }
  if (!several && !timed) return {};
  const Matching matching = best_matching(reading, *series.ids);
  const bool starts = speaks_of(words, ScheduleField::start);
  const bool finishes = speaks_of(words, ScheduleField::finish);
  if (matching.unknown + matching.repeated > 0 || (starts && finishes) ||
      matching.missing > (timed || starts ? reading.real_activities() / 2 : 0))
    return {};
  if (finishes) series.field = ScheduleField::finish;
  Candidate raw{.form = "a line for each time, with its activities"};
  if (!starts && !finishes) raw.meaning = ScheduleEvidence::Meaning::assumed;
  raw.series.push_back(std::move(series));
  return only(std::move(raw));
}

}  // namespace tauplus::schedules
