#include "formats/schedule/unused.hpp"

#include <array>
#include <functional>
#include <set>

#include "formats/schedule/lists.hpp"
#include "formats/schedule/numbering.hpp"
#include "model/error.hpp"

namespace tauplus::schedules {
namespace {

std::size_t count_numbers(const Column& cells) {
  return std::ranges::count_if(cells,
                               [](const Cell& cell) { return number_in(cell.text).has_value(); });
}

std::string first_values(const Column& values) {
  constexpr std::size_t most = 24;
  std::string text;
  for (std::size_t k = 0; k < std::min(values.size(), most); ++k)
    text.append(k == 0 ? "" : " ").append(values[k].text);
  return text;
}

bool counts_up(const std::vector<Time>& sorted) {
  return sorted.size() > 3 && sorted.front() >= 0 && sorted.front() <= 2 &&
         std::ranges::adjacent_find(sorted, [](Time a, Time b) { return b != a + 1; }) ==
             sorted.end();
}

}  // namespace

UnusedInput::UnusedInput(const Reading& reading, const Candidate& taken, Numbering numbering,
                         const StatedSchedule& stated, ScheduleEvidence& evidence)
    : reading_(reading),
      taken_(taken),
      numbering_(numbering),
      stated_(stated),
      evidence_(evidence) {}

const std::vector<std::optional<Time>>& UnusedInput::starts() const {
  if (starts_.empty()) starts_ = stated_starts(reading_.instance, stated_);
  return starts_;
}

bool UnusedInput::repeats_schedule(const Times& times, bool starts_only) const {
  const auto all_are = [&](const auto& expected) {
    return std::ranges::all_of(times, [&](const auto& entry) {
      const auto [j, time] = entry;
      // An omitted sink's start is our own guess, and any later one does as well.
      return !starts()[j] || time == expected(j, starts()[j].value_or(0)) ||
             (j == stated_.omitted_sink && time > starts()[j]);
    });
  };
  const auto duration = [&](std::size_t j, Time start) {
    const std::optional<Time> finish = stated_.activities[j].finish;
    return finish ? *finish - start : reading_.instance.activity(j).duration;
  };
  if (all_are([](std::size_t, Time start) { return start; })) return true;
  return !starts_only &&
         (all_are(duration) ||
          all_are([&](std::size_t j, Time start) { return start + duration(j, start); }) ||
          all_are([&](std::size_t j, Time) { return stated_.activities[j].mode.value_or(1); }));
}

bool UnusedInput::rearranges_schedule(const Times& times) const {
  std::vector<Time> values, own;
  std::set<std::pair<Time, Time>> pairs;
  for (const auto& [j, time] : times) {
    values.push_back(time);
    own.push_back(starts()[j].value_or(0));
    pairs.emplace(own.back(), time);
  }
  const bool ascends = std::ranges::is_sorted(values);
  std::ranges::sort(values);
  std::ranges::sort(own);
  if ((ascends && values == own) || counts_up(values)) return true;
  const auto [x0, y0] = *pairs.begin();
  const auto [x1, y1] = *pairs.rbegin();
  const Work run = x1 - x0, rise = y1 - y0;
  return pairs.size() > 2 && run > 0 && rise > 0 &&
         std::ranges::all_of(pairs, [&, first = *pairs.begin()](const auto& pair) {
           return (pair.first - first.first) * rise == (pair.second - first.second) * run;
         });
}

void UnusedInput::add_schedule(const Candidate& other, Label label, std::string_view text) {
  const Series& lead = other.series.front();
  if (label == Label::other_times || lead.values.empty()) return;
  const bool is_settled = !reading_.options.start_field.empty() && !other.name.empty() &&
                          field_named(other.name, reading_.options).rank != option_rank;
  if (is_settled) return;
  StatedSchedule stated;
  try {
    stated = interpret(reading_, other);
  } catch (const Error&) {
    return;
  }
  const bool is_whole = stated.unknown.empty() && stated.duplicates.empty();
  if (2 * stated.unknown.size() > lead.values.size() || (reading_.options.order && !is_whole))
    return;
  stated.omitted_source = stated.omitted_sink = std::nullopt;
  const std::vector<std::optional<Time>> others = stated_starts(reading_.instance, stated);
  Times times;
  for (std::size_t j = 0; j < others.size(); ++j) {
    if (const std::optional<Time> time = others[j]) times[j] = *time;
  }
  // The best makespans of a search fall, where the starts of a schedule rise.
  if (!lead.ids && times.size() > 3 && times.rbegin()->second < times.begin()->second &&
      std::ranges::is_sorted(times, std::greater(), &Times::value_type::second))
    return;
  const bool is_called_starts =
      field_named(other.name, reading_.options).field == ScheduleField::start;
  if (repeats_schedule(times, is_called_starts || times.size() < 3)) return;
  // Two schedules may well differ by a shift, but two columns of one table do so by their unit.
  const bool has_own_name = !other.name.empty() && other.name != taken_.name;
  if ((has_own_name || label != Label::starts) && !reading_.options.order &&
      rearranges_schedule(times))
    return;
  const bool are_rows =
      lead.ids && (other.name.empty() || 2 * times.size() <= reading_.real_activities());
  evidence_.unused_times.push_back({{first_line(other), std::string(text)},
                                    label,
                                    has_own_name ? other.name : "",
                                    are_rows,
                                    std::move(times)});
}

void UnusedInput::add_list(const Column& values, const std::optional<Column>& ids,
                           const std::string& name, Label label) {
  const Series& lead = taken_.series.front();
  if (reading_.options.order || values.empty()) return;
  // A list of the starts' length may be their ids, if they have none, or the real starts.
  if (!lead.ids && values.size() == lead.values.size()) {
    if (!best_matching(reading_, values).flawless()) {
      evidence_.rival_list_line = values[0].line;
    } else if (!is_ascending(values)) {
      evidence_.unused_order.clear();
      for (const Cell& id : values)
        evidence_.unused_order.push_back({id.line, std::string(id.text)});
    }
  }
  const bool is_resource =
      std::ranges::any_of(reading_.instance.resources(), [&](const Resource& one) {
        return table::heading_key(one.name) == table::heading_key(name);
      });
  if (is_resource ||
      (!name.empty() && field_named(name, reading_.options).field == ScheduleField::id))
    return;
  add_schedule({.series = {{ScheduleField::start, values, ids}}, .name = name}, label,
               name.empty() ? first_values(values) : name);
}

void UnusedInput::add_columns() {
  for (const auto& [name, column] : taken_.unused_columns) {
    const std::size_t numbers = count_numbers(column);
    evidence_.unused_numbers += numbers;
    // pandas and R print their row numbers without a heading.
    if (name.empty() && is_ascending(column)) continue;
    const Label label = label_of(name, reading_.options);
    if (numbers > 0 && (label != Label::other_times || !taken_.series.front().ids))
      add_list(column, taken_.series.front().ids, name,
               label == Label::none ? Label::unknown : label);
  }
}

void UnusedInput::add_member(const Candidate& member) {
  const Series& lead = member.series.front();
  Label label = label_of(member.name, reading_.options);
  if (label == Label::none) label = Label::unknown;
  if (lead.field != ScheduleField::start) return;
  if (lead.ids) return add_schedule(member, label, member.name);
  add_list(lead.values, std::nullopt, member.name, label);
}

void UnusedInput::add_rows(const RowGroup& group) {
  Column ids;
  for (const auto& [line, row] : group.rows) ids.push_back({row.id, line->number});
  const Matching matching = taken_.series.front().ids || ids.size() < reading_.real_activities()
                                ? match_ids_as(reading_, ids, numbering_)
                                : best_matching(reading_, ids);
  constexpr std::size_t most_columns = 8;
  std::array<Times, most_columns> columns;
  const TextLine* differing = nullptr;
  for (std::size_t k = 0; k < ids.size(); ++k) {
    const auto& [line, row] = group.rows[k];
    const std::optional<std::size_t> j = matching.activities[k];
    if (!j) continue;
    const std::optional<Time> start = starts()[*j];
    if (!start) evidence_.unused_rows[*j] = {line->number, std::string(line->text)};
    if (!start || row.times.empty() || (row.is_worded && std::ranges::count(row.times, *start) > 0))
      continue;
    for (std::size_t c = 0; c < most_columns; ++c) {
      // Of several rows for one activity, one that differs counts.
      const Time time = row.times[std::min(c, row.times.size() - 1)];
      if (time != start || !columns.at(c).contains(*j)) columns.at(c)[*j] = time;
    }
    if (differing == nullptr && row.times[0] != start) differing = line;
  }
  if (differing == nullptr || group.label == Label::other_times || reading_.options.order) return;
  // Rows that go on far beyond the ids count something else, such as periods.
  if (matching.unknown > 2 && group.label != Label::starts && is_ascending(ids)) return;
  // In one or two rows, a match with anything but the start is chance.
  const bool is_few = columns[0].size() < 3;
  if (repeats_schedule(columns[0], is_few || group.label == Label::starts) ||
      (!is_few && std::ranges::any_of(columns, [&](const Times& times) {
        return repeats_schedule(times, true);
      }))) {
    return;
  }
  evidence_.unused_times.push_back({{differing->number, std::string(differing->text)},
                                    group.label,
                                    "",
                                    true,
                                    std::move(columns[0])});
}

void UnusedInput::add_lines(const UnusedLines& unused) {
  constexpr std::size_t most_passes = 16;
  const TextLines& lines = unused.lines;
  LineSurvey survey = survey_lines(reading_, unused, taken_);
  evidence_.unused_numbers += survey.numbers;
  if (evidence_.first_unused_line == 0) evidence_.first_unused_line = survey.first_line_of_numbers;
  for (const RowGroup& group : survey.groups) add_rows(group);
  for (const Column& list : survey.lists)
    add_list(list, std::nullopt, "", survey.headings[list[0].line]);
  for (const Candidate& other : further_schedules(reading_, survey.others, most_passes)) {
    if (other.meaning == ScheduleEvidence::Meaning::foreign) continue;
    const bool is_named = other.meaning == ScheduleEvidence::Meaning::named || !other.name.empty();
    const Label above = survey.headings[first_line(other)];
    const auto line = std::ranges::lower_bound(lines, first_line(other), {}, &TextLine::number);
    add_schedule(other,
                 !is_named            ? above
                 : other.name.empty() ? Label::starts
                                      : label_of(other.name, reading_.options),
                 line == lines.end() ? "" : line->text);
  }
  for (const NamedList& list : named_lists(reading_, survey.others, false)) {
    const Label label = label_of(list.name, reading_.options);
    add_list(list.values, list.ids, list.name, label == Label::none ? Label::unknown : label);
  }
}

}  // namespace tauplus::schedules
