#include "formats/schedule/several_schedules.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "model/error.hpp"

namespace tauplus::schedules {
namespace {

/// By the number of the line.
std::vector<bool> used_lines(const Candidate& candidate) {
  std::vector<bool> used;
  const auto mark = [&](const Cell& cell) {
    if (cell.line >= used.size()) used.resize(2 * cell.line + 1);
    used[cell.line] = true;
  };
  candidate.for_each_cell(mark);
  std::ranges::for_each(candidate.merged_rows, mark);
  return used;
}

UnusedLines without_lines_of(const Reading& reading, const TextLines& lines,
                             const Candidate& taken) {
  const std::vector<bool> used = used_lines(taken);
  const auto is_used = [&](std::size_t k) {
    const std::size_t number = lines[k].number;
    return (number < used.size() && used[number]) ||
           (taken.uses_all_from && number >= taken.uses_all_from);
  };
  UnusedLines rest;
  bool follows = false;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const bool is_header = !is_used(k) && k + 1 < lines.size() && is_used(k + 1) &&
                           !has_digit(lines[k].text) &&
                           label_of(lines[k].text, reading.options) != Label::unknown;
    if (is_used(k) || is_header) {
      follows = true;
      continue;
    }
    rest.lines.push_back(lines[k]);
    rest.follows_schedule.push_back(std::exchange(follows, false));
  }
  return rest;
}

/// The rows of a table, cut wherever an id comes for the second time.
Candidates runs_of(Candidate whole) {
  const Series& lead = whole.series.front();
  const auto goes_by_row = [&](const Series& series) {
    return &series == &lead || (!series.ids && series.values.size() == lead.values.size());
  };
  if (!lead.ids || !std::ranges::all_of(whole.series, goes_by_row)) return only(std::move(whole));
  const std::vector<Series> all = std::exchange(whole.series, {});
  whole.unused_columns.clear();
  whole.merged_rows.clear();
  whole.makespan.reset();
  const Column ids = all[0].ids.value_or(Column());
  Candidates runs;
  std::unordered_set<std::string_view> seen;
  for (std::size_t begin = 0, end = 0; begin < ids.size(); begin = end) {
    for (seen.clear(); end < ids.size() && seen.insert(ids[end].text).second;) ++end;
    Candidate& run = runs.emplace_back(whole);
    for (const Series& series : all)
      run.series.push_back(
          {series.field, {series.values.begin() + begin, series.values.begin() + end}});
    run.series[0].ids.emplace(ids.begin() + begin, ids.begin() + end);
  }
  return runs;
}

}  // namespace

std::size_t first_line(const Candidate& candidate) {
  const Column& values = candidate.series.front().values;
  return values.empty() ? 0 : values.front().line;
}

UnusedLines lines_beside(const Reading& reading, const ScheduleText& text, const Candidate& taken) {
  // A large document is not split into lines for the sake of its title.
  if (taken.uses_all_from && !text.source().text.empty())
    return without_lines_of(reading, content_lines(text.source().text, *taken.uses_all_from),
                            taken);
  return without_lines_of(reading, text.lines(), taken);
}

Candidates further_schedules(const Reading& reading, TextLines lines, std::size_t most) {
  Candidates further;
  const auto has_figure = [](const TextLine& line) {
    return !line.comment && has_digit(line.text);
  };
  for (std::size_t pass = 0; pass < most && std::ranges::any_of(lines, has_figure); ++pass) {
    const ScheduleText part(std::move(lines), reading.instance);
    Candidates found;
    try {
      found = recognise_schedule(reading, part);
    } catch (const Error&) {
      // What looks like a schedule and is none is left to the rules for rows and lists.
      break;
    }
    if (found.empty() || found[0].series.empty()) break;
    lines = without_lines_of(reading, part.lines(), found[0]).lines;
    if (2 * found[0].series[0].values.size() > reading.real_activities())
      further.push_back(std::move(found[0]));
  }
  return further;
}

bool select_schedule(const Reading& reading, const ScheduleText& text, Candidates& found) {
  constexpr std::size_t most_passes = 1000;
  const std::string& select = reading.options.select;
  if (select.empty() || found[0].series.empty() || (select != "last" && !integer_id(select)) ||
      (reading.options.pattern.empty() && text.tree() != nullptr)) {
    return false;
  }
  Candidates blocks =
      further_schedules(reading, lines_beside(reading, text, found[0]).lines, most_passes);
  if (blocks.size() == most_passes)
    reading.fail(0, fmt::format("found over {} schedules; cut the file down", most_passes));
  // A list without a name or ids may be anything, unless the schedule is such a list.
  std::erase_if(blocks, [&](const Candidate& block) {
    return !block.series[0].ids && block.meaning != found[0].meaning &&
           block.meaning != ScheduleEvidence::Meaning::named;
  });
  blocks.push_back(std::move(found[0]));
  Candidates all;
  for (Candidate& block : blocks) {
    for (Candidate& run : runs_of(std::move(block))) all.push_back(std::move(run));
  }
  std::ranges::stable_sort(all, {}, first_line);
  const std::int64_t number = integer_id(select).value_or(std::ssize(all));
  if (number < 1 || number > std::ssize(all)) {
    reading.fail(0, fmt::format("found {} schedules, so {} names none", all.size(),
                                spell({"select", select})));
  }
  found = only(std::move(all[number - 1]));
  found[0].form +=
      fmt::format(", schedule {} of {}, from line {}", number, all.size(), first_line(found[0]));
  return all.size() > 1;
}

}  // namespace tauplus::schedules
