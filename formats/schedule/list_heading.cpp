#include "formats/schedule/list_heading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/schedule/field_names.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::schedules {
namespace {

/// Two columns under the header "job, duration" are no starts, however much they look it.
void require_no_other_heading(const Reading& reading, const TextLine& line, bool ids) {
  constexpr std::string_view other_things =
      "duration durations mode modes finish end position priority order rank sequence successor "
      "predecessor resource slack latest";
  const auto columns = [&](const std::string& field) {
    return std::vector<Option>{{"columns", ids ? "id," + field : field}};
  };
  const PossibleReading starts{"the numbers are starts", columns("start")};
  const Cells& names = line.words();
  if (names.empty() || has_digit(line.text)) return;
  const FieldName title = field_named(line.text, {});
  if (title.field == ScheduleField::finish && title.rank == plain_rank &&
      (names.size() > 1 || !ids)) {
    reading.refuse(line.number,
                   fmt::format("found the heading {}, expected starts", excerpt(line.text)),
                   {{"the numbers are finishes", columns("finish")}, starts});
  }
  const std::vector<std::string> words = words_of(line.text);
  const bool other = std::any_of(words.begin(), words.end(), [&](const std::string& word) {
    return is_among(word, other_things);
  });
  const bool id_first = field_named(names[0], {}).field == ScheduleField::id;
  const bool only_ids = title.field == ScheduleField::id && title.rank >= plain_rank;
  if (ids ? other && id_first && names.size() >= 2 && names.size() <= 3
          : !line.comment && names.size() == 1 && (other || only_ids)) {
    reading.refuse(
        line.number,
        fmt::format("found the header {}, expected a column of starts", excerpt(line.text)),
        {starts, {"the rows are an order of the activities", {{"order", ""}}}});
  }
}

}  // namespace

void heed_heading(const Reading& reading, const TextLines& lines, Candidate& raw) {
  const Series& lead = raw.series.front();
  if (reading.options.order || lead.values.empty()) return;
  raw.loose_ends = true;
  const auto guess = [&](std::string_view label) {
    raw.meaning = ScheduleEvidence::Meaning::guessed;
    raw.label = label;
  };
  const Cell& first = lead.ids ? lead.ids->front() : lead.values.front();
  // "E7 4" gives an activity E7 its start, or a variable E its value.
  if (lead.ids && has_letter(first.text) && !reading.activity_called(first.text) &&
      field_named(first.text, {}).field != ScheduleField::id) {
    guess(first.text);
    raw.lists_variables = true;
  }
  const auto own = std::find_if(lines.begin(), lines.end(),
                                [&](const TextLine& line) { return line.number == first.line; });
  if (own == lines.begin() || own == lines.end()) return;
  const TextLine& above = *std::prev(own);
  const bool column = lead.values.front().line != lead.values.back().line;
  if (column) require_no_other_heading(reading, above, lead.ids.has_value());
  const bool header = above.words().size() <= (lead.ids ? 3 : 2) && !has_digit(above.text);
  if (header && field_named(above.text, {}).field != ScheduleField::start) guess(above.text);
}

}  // namespace tauplus::schedules
