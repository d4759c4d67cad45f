#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/schedule/columns.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/lists.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::schedules {
namespace {

bool names_a_schedule(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return !words.empty() && std::all_of(words.begin(), words.end(), [](const std::string& word) {
    return is_among(word, "schedule solution x t best final optimal found");
  });
}

/// A row of ids just above the starts.
std::optional<Column> ids_above(const Reading& reading, const TextLines& lines,
                                const NamedList& starts) {
  const auto own = std::find_if(lines.begin(), lines.end(),
                                [&](const TextLine& line) { return line.number == starts.line; });
  if (own == lines.begin()) return std::nullopt;
  Column ids = column_of(std::prev(own)->words(), std::prev(own)->number);
  const bool named = ids.size() == starts.values.size() + 1 && !number_in(ids[0].text);
  if (named) ids.erase(ids.begin());
  if (ids.size() != starts.values.size() || !best_matching(reading, ids).flawless())
    return std::nullopt;
  // Under a name that we do not know, such as "Order", the ids may or may not go with the starts.
  if (!named || is_ascending(ids)) return ids;
  if (!is_ascending(starts.values)) return std::nullopt;
  reading.refuse(starts.line, "the line above the starts is an order of the activities",
                 {{"the starts follow it", {{"id_field", "NAME"}}},
                  {"they follow the instance's order, remove that line", {}}});
}

}  // namespace

Candidates read_named_lists(const Reading& reading, const ScheduleText& file) {
  const TextLines& lines = file.lines();
  std::vector<NamedList> lists = named_lists(reading, lines);
  const bool is_alone = lists.size() == 1;
  // A name that comes again belongs to a further schedule.
  std::set<std::string> seen;
  std::erase_if(lists, [&](const NamedList& list) { return !seen.insert(list.name).second; });
  std::vector<std::string> names;
  names.reserve(lists.size());
  for (const NamedList& list : lists) names.push_back(list.name);
  const auto start = best_name(reading, names, ScheduleField::start, 0);
  if (!start) {
    if (!is_alone || !reading.options.start_field.empty() || !names_a_schedule(names[0])) {
      return {};
    }
    if (!lists[0].ids)
      return only(from_bare_list(reading, lists[0].values, "the list " + excerpt(names[0])));
  }
  NamedList& starts = lists[start.value_or(0)];
  if (const auto ids = best_name(reading, names, ScheduleField::id, 0);
      ids && !starts.ids && !reading.options.order) {
    starts.ids = lists[*ids].values;
    if (starts.ids->size() != starts.values.size()) {
      reading.fail(starts.line, fmt::format("found {} starts for {} ids", starts.values.size(),
                                            starts.ids->size()));
    }
  }
  if (!starts.ids && !reading.options.order) starts.ids = ids_above(reading, lines, starts);
  Candidate raw{.form = "the list " + excerpt(starts.name)};
  note_name(starts.name, reading, raw);
  raw.series.push_back({ScheduleField::start, starts.values, starts.ids});
  for (const ScheduleField field :
       {ScheduleField::finish, ScheduleField::mode, ScheduleField::duration}) {
    if (const auto k = best_name(reading, names, field, 0)) {
      raw.series.push_back({field, lists[*k].values, lists[*k].ids});
      raw.form += fmt::format(", {} in {}", field_word(field), excerpt(names[*k]));
    }
  }
  return only(std::move(raw));
}

}  // namespace tauplus::schedules
