#include "formats/schedule/examination.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/forms.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/schedule/schedule_tree.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

template <typename Visit>
void for_each_cell(const RawSchedule& raw, Visit visit) {
  for (const Series& series : raw.series) {
    for (const Cell& cell : series.values) visit(cell);
    if (!series.ids) continue;
    for (const Cell& cell : *series.ids) visit(cell);
  }
}

void count_unused(const Reading& reading, const RawSchedule& raw, std::size_t numbers) {
  for_each_cell(raw, [&](const Cell& cell) { numbers -= numbers > 0 && number_in(cell.text); });
  reading.evidence->unused_numbers = numbers;
}

/// An unused list of the starts' length may be their ids, if they have none, or the real starts.
void examine_unused_list(const Reading& reading, const RawSchedule& raw, Column list) {
  const Series& lead = raw.series.front();
  const auto is_this = [&](const Series& series) {
    return !series.values.empty() && series.values[0].text.data() == list[0].text.data();
  };
  if (lead.ids || list.size() != lead.values.size() || reading.options.order ||
      std::any_of(raw.series.begin(), raw.series.end(), is_this))
    return;
  const std::size_t line = list[0].line;
  if (!best_matching(reading, list).flawless()) {
    reading.evidence->rival_list_line = line;
  } else if (!is_ascending(list)) {
    offer_with_ids(
        reading, raw, std::move(list),
        {fmt::format("the starts follow the order on line {}, call that list 'id'", line), {}});
  }
}

std::size_t numbers_under(const Reading& reading, const RawSchedule& raw, const Node& node) {
  if (node.key == "meta" || is_statement_key(text::lower(node.key))) return 0;
  std::size_t count = (number_in(node.key) ? 1 : 0) + (number_in(node.text) ? 1 : 0);
  Column list;
  for (const Node& child : node.children) {
    count += numbers_under(reading, raw, child);
    if (node.is_list() && child.is_scalar()) list.push_back({child.text, child.line});
  }
  if (!list.empty()) examine_unused_list(reading, raw, std::move(list));
  return count;
}

}  // namespace

void examine_layout(const Reading& reading, const RawSchedule& raw, Numbering taken) {
  if (reading.evidence == nullptr) return;
  ScheduleEvidence& evidence = *reading.evidence;
  const Series& lead = raw.series.front();
  evidence.meaning = raw.meaning;
  evidence.label = raw.label;
  evidence.has_ids = lead.ids.has_value();
  evidence.lists_variables = raw.lists_variables;
  for_each_cell(raw, [&](const Cell& cell) {
    if (!evidence.rounded && number_in(cell.text) && has_lost_digits(cell.text))
      evidence.rounded = {cell.line, std::string(cell.text)};
  });
  if (!lead.values.empty()) offer_other_layouts(reading, raw, taken);
}

void examine_rest(const Reading& reading, const RawSchedule& raw, const TextLines& lines) {
  if (reading.evidence == nullptr) return;
  ScheduleEvidence& evidence = *reading.evidence;
  std::unordered_set<std::size_t> used;
  for_each_cell(raw, [&](const Cell& cell) { used.insert(cell.line); });
  std::size_t count = 0;
  Column heads;
  std::vector<std::string_view> rows;
  for (const TextLine& line : lines) {
    if (line.comment) continue;
    const Cells words = split_loosely(line.text);
    Cells numbers = words;
    std::erase_if(numbers, [](std::string_view word) { return !number_in(word); });
    if (used.contains(line.number)) {
      count += numbers.size();
      continue;
    }
    const auto head = std::find_if(words.begin(), words.end(), [&](std::string_view word) {
      return number_of_id(word) || reading.activity_called(word);
    });
    const bool remark = numbers.size() < 4 && is_summary_label(line.text) &&
                        (head == words.end() || !reading.activity_called(words[0]));
    if (head == words.end() || remark) continue;
    // A row has its id at the front, or a number after it; "solved in 3 s" has neither.
    const bool leads =
        head == words.begin() || field_named(head[-1], {}).field != ScheduleField::ignored;
    if (head + 1 != words.end() && (leads || (numbers.size() > 1 && head - words.begin() < 3))) {
      heads.push_back({*head, line.number});
      rows.push_back(line.text);
    }
    if (numbers.size() < 2 && has_letter(line.text)) continue;
    count += numbers.size();
    if (evidence.first_unused_line == 0) evidence.first_unused_line = line.number;
    if (!numbers.empty()) examine_unused_list(reading, raw, column_of(numbers, line.number));
  }
  count_unused(reading, raw, count);
  if (!raw.series.front().ids) return;
  const Numbering numbering = best_matching(reading, *raw.series.front().ids).numbering;
  const Matching matching = match_ids_as(reading, heads, numbering);
  for (std::size_t k = 0; k < heads.size(); ++k) {
    if (const std::optional<std::size_t> j = matching.activities[k])
      evidence.unused_rows[*j] = {heads[k].line, std::string(rows[k])};
  }
}

void examine_rest(const Reading& reading, const RawSchedule& raw, const Node& root) {
  if (reading.evidence != nullptr) count_unused(reading, raw, numbers_under(reading, raw, root));
}

}  // namespace tauplus::schedules
