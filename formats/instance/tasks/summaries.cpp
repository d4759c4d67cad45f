#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "formats/instance/tasks/outline.hpp"
#include "formats/table/headings.hpp"
#include "formats/table/numbers.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

bool says_yes(std::string_view cell) {
  return !cell.empty() && table::is_among(table::heading_key(cell), "yes y true 1 x ja oui si");
}

bool says_no(std::string_view cell) {
  return !cell.empty() && table::is_among(table::heading_key(cell), "no n false 0 nein non");
}

std::optional<double> days_of(const Entry& entry) {
  const std::optional<Quantity>& duration = entry.duration;
  return duration ? std::optional(duration->value * working_days(duration->unit)) : std::nullopt;
}

/// The blanks before each entry's text in a column, or none if they only align it.
std::vector<std::size_t> indents_in(const Sheet& sheet, const std::vector<Entry>& entries,
                                    Column column) {
  const auto has_two_blanks = [](const Entry& entry) {
    return text::contains_any(entry.row->line.record, {"  ", "\t", "\u00A0"});
  };
  if (!column || std::ranges::none_of(entries, has_two_blanks)) return {};
  std::vector<std::size_t> indents;
  std::set<std::size_t> right_ends, middles;
  for (const Entry& entry : entries) {
    const std::size_t indent = table::indent_of(entry.row->line.record, sheet.separator, *column);
    const auto letters = static_cast<std::size_t>(
        std::ranges::count_if((*entry.row)[column], [](char c) { return (c & 0xC0) != 0x80; }));
    indents.push_back(indent);
    if (right_ends.size() < 2) right_ends.insert(indent + letters);
    if (middles.size() < 3) middles.insert(2 * indent + letters);
  }
  const bool centred = entries.size() > 2 && *middles.rbegin() - *middles.begin() <= 1;
  const auto [least, most] = std::ranges::minmax(indents);
  // One blank is a slip of the hand.
  if (most - least < 2 || right_ends.size() == 1 || centred) return {};
  return indents;
}

/// Microsoft Project shows the outline by three spaces a level. Other indents are an outline if the
/// durations agree: a summary lasts at least as long as each of its tasks.
std::vector<std::size_t> outline_indents(const Draft& draft, const Sheet& sheet,
                                         const std::vector<Entry>& entries) {
  std::vector<std::size_t> indents = indents_in(sheet, entries, sheet.columns[Role::name]);
  if (indents.empty()) indents = indents_in(sheet, entries, sheet.columns[Role::id]);
  if (indents.empty() || (indents[0] == 0 && std::ranges::all_of(indents, [](std::size_t indent) {
                            return indent % 3 == 0;
                          }))) {
    return indents;
  }
  const Entry* fitting = nullptr;
  bool all_fit = true, any_certain = false;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    std::size_t end = k + 1;
    double longest = 0;
    for (; end < entries.size() && indents[end] > indents[k]; ++end)
      longest = std::max(longest, days_of(entries[end]).value_or(0));
    if (end == k + 1) continue;
    const std::optional<double> own = days_of(entries[k]);
    const bool fits = !own || (end == k + 2 ? own == longest : own >= longest);
    all_fit &= fits;
    any_certain |= !own || (fits && end > k + 2);
    if (fits) fitting = &entries[k];
  }
  if (fitting == nullptr) return {};
  if (all_fit && any_certain) return indents;
  draft.fail(place_of(*fitting->row),
             fmt::format("the indent below {} may make it a summary, or mean nothing; add a column "
                         "Outline Level, or remove the blanks",
                         excerpt(fitting->name.empty() ? fitting->id : fitting->name)));
}

/// The depth of each entry in the outline, on any scale.
std::vector<double> outline_levels(const Draft& draft, const Sheet& sheet,
                                   const std::vector<Entry>& entries) {
  const Column stated = sheet.columns[Role::level];
  const Column numbers = sheet.columns[Role::outline_number];
  const bool has_levels = std::ranges::any_of(
      entries, [&](const Entry& entry) { return !(*entry.row)[stated].empty(); });
  std::vector<std::size_t> indents;
  if (!has_levels && !numbers) indents = outline_indents(draft, sheet, entries);
  indents.resize(entries.size());
  std::vector<double> levels;
  std::vector<std::string> parents;
  for (const Entry& entry : entries) {
    const auto level = sheet.quantity(*entry.row, stated);
    if (has_levels && !level) fail_cell(draft, sheet, *entry.row, stated, "a number");
    const std::string_view number = numbers ? (*entry.row)[numbers] : entry.id;
    while (!parents.empty() && !number.starts_with(parents.back())) parents.pop_back();
    levels.push_back(level ? level->value
                           : static_cast<double>(parents.size() + indents[levels.size()]));
    parents.push_back(std::string(table::without_zero_decimals(number)) + '.');
  }
  return levels;
}

/// A table that was copied from a planner's screen has lost its outline. A summary with a
/// predecessor still shows: it spans the rows below it, of which the first waits without a link.
void refuse_unmarked_summaries(const Draft& draft, const Sheet& sheet,
                               const std::vector<Entry>& entries) {
  constexpr std::size_t most_spanned = 100;
  const Column start = sheet.columns.start, finish = sheet.columns.finish;
  const auto is_linked = [&](const Entry& entry) {
    return !table::is_no_value(sheet.cell(*entry.row, Role::predecessors));
  };
  for (std::size_t k = 0; start && finish && k + 2 < entries.size(); ++k) {
    const Row& row = *entries[k].row;
    if (!is_linked(entries[k]) || is_linked(entries[k + 1]) || row[start].empty() ||
        row[start] != (*entries[k + 1].row)[start] || row[start] == (*entries[0].row)[start] ||
        !sheet.cell(row, Role::resources).empty()) {
      continue;
    }
    for (std::size_t last = k + 1; last < std::min(entries.size(), k + most_spanned) &&
                                   days_of(entries[last]) <= days_of(entries[k]);
         ++last) {
      if (last == k + 1 || row[finish] != (*entries[last].row)[finish]) continue;
      draft.refuse(place_of(row),
                   fmt::format("{} starts and ends with the rows below it, as a summary does",
                               row_excerpt(row)),
                   {{"it is one, add a column Outline Level", {}},
                    {"it is a task", {sheet.setting("ignore", *start)}}});
    }
  }
}

}  // namespace

void group_tasks(Draft& draft, const Sheet& sheet, std::vector<Entry>& entries) {
  const std::vector<double> levels = outline_levels(draft, sheet, entries);
  std::vector<std::size_t> open;
  std::vector<std::string> summaries;
  std::size_t activities = 0;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    Entry& entry = entries[k];
    const Row& row = *entry.row;
    for (; !open.empty() && levels[open.back()] >= levels[k]; open.pop_back())
      entries[open.back()].end = activities;
    const bool has_subtasks = k + 1 < entries.size() && levels[k + 1] > levels[k];
    const std::string_view marked = sheet.cell(row, Role::summary);
    const bool is_summary = !says_no(marked) && (has_subtasks || says_yes(marked));
    const bool is_inactive = says_no(sheet.cell(row, Role::active));
    if (is_summary) summaries.push_back(excerpt(entry.name.empty() ? entry.id : entry.name));
    if (is_summary) open.push_back(k);
    if (is_inactive)
      draft.warn(place_of(row), fmt::format("the inactive task {} is left out", excerpt(entry.id)));
    entry.is_task = !is_summary && !is_inactive;
    entry.first = activities;
    entry.end = activities += entry.is_task ? 1 : 0;
  }
  for (const std::size_t k : open) entries[k].end = activities;
  if (summaries.empty()) {
    if (!sheet.columns[Role::level] && !sheet.columns[Role::outline_number])
      refuse_unmarked_summaries(draft, sheet, entries);
    return;
  }
  const std::size_t count = summaries.size();
  summaries.resize(std::min<std::size_t>(count, 3));
  draft.warn(
      nowhere,
      fmt::format("summary rows are no activities: their durations and resources are left out, and "
                  "their links hold for the tasks below them: {}{}",
                  fmt::join(summaries, ", "),
                  count > 3 ? fmt::format(" and {} more", count - 3) : ""));
}

}  // namespace tauplus::reading::tasks
