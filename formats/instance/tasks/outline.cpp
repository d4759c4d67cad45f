#include "formats/instance/tasks/outline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

bool says_yes(std::string_view cell) {
  return text::is_among(text::lower(cell), {"yes", "y", "true", "1", "x", "ja", "oui", "sí"});
}

bool says_no(std::string_view cell) {
  return text::is_among(text::lower(cell), {"no", "n", "false", "0", "nein", "non"});
}

bool has_label(const Sheet& sheet, const Row& row, std::initializer_list<std::string_view> labels) {
  const auto columns = {sheet.columns.id, sheet.columns.name, Column(0)};
  return std::any_of(columns.begin(), columns.end(), [&](Column column) {
    return text::is_among(heading_key(row[column]), labels);
  });
}

bool has_links(const Sheet& sheet, const Row& row) {
  return !is_blank(row[sheet.columns.predecessors]) || !is_blank(row[sheet.columns.successors]);
}

std::string row_excerpt(const Row& row) {
  std::string words;
  for (const std::string& cell : row.cells) {
    if (!cell.empty()) (words += words.empty() ? "" : " ") += cell;
  }
  return excerpt(words);
}

/// Totals, units, footnotes and headings of sections.
bool is_remark(const Sheet& sheet, const Row& row) {
  if (has_links(sheet, row)) return false;
  const Columns& columns = sheet.columns;
  const auto filled = std::count_if(row.cells.begin(), row.cells.end(),
                                    [](const auto& cell) { return !is_blank(cell); });
  if (has_label(sheet, row, {"total", "totals", "sum", "grandtotal", "summe", "gesamt"})) {
    return !integer_id(without_zero_decimals(row[columns.id]));
  }
  if (row.cells[0].starts_with('#') && !parse_quantity(row[columns.duration], sheet.separator))
    return true;
  if (row[columns.id].empty() && row[columns.name].empty()) {
    return !parse_quantity(row[columns.duration], sheet.separator);
  }
  return filled == 1 && row[columns.duration].empty();
}

/// Links may go by numbers though no column is headed as the ids. True if they are row numbers.
bool links_go_by_row(Sheet& sheet) {
  Columns& columns = sheet.columns;
  if (columns.has_own_ids) return false;
  bool numeric = false, dotted = false;
  for (const Row& row : sheet.rows) {
    for (const std::string_view links : {row[columns.predecessors], row[columns.successors]}) {
      if (is_blank(links) || links == "0") continue;
      if (!text::is_digit(links[0])) return false;
      numeric = true;
      dotted |= without_zero_decimals(links).find('.') != std::string_view::npos;
    }
    if (!row[columns.id].empty() && text::is_digit(row[columns.id][0])) return false;
  }
  if (!numeric) return false;
  const Column numbers = dotted && columns.outline_number ? columns.outline_number
                         : sheet.header.cells[0].empty() && !sheet.rows[0].cells[0].empty()
                             ? Column(0)
                             : Column();
  columns.name = columns.id;
  if (numbers) columns.id = numbers;
  return !numbers;
}

/// The depth of each entry in the outline, on any scale.
std::vector<double> outline_levels(const Draft& draft, const Sheet& sheet,
                                   const std::vector<Entry>& entries) {
  constexpr std::size_t indent_per_level = 3;
  const Columns& columns = sheet.columns;
  // Names that are aligned to the right are indented too, but seldom all by whole levels.
  const bool indented = entries[0].row->indent == 0 &&
                        std::all_of(entries.begin(), entries.end(), [](const Entry& entry) {
                          return entry.row->indent % indent_per_level == 0;
                        });
  const bool has_levels = std::any_of(entries.begin(), entries.end(), [&](const Entry& entry) {
    return !(*entry.row)[columns.level].empty();
  });
  std::vector<double> levels;
  std::vector<std::string> parents;
  for (const Entry& entry : entries) {
    const auto level = parse_quantity((*entry.row)[columns.level], sheet.separator);
    if (has_levels && !level) fail_cell(draft, sheet, *entry.row, columns.level, "a number");
    const std::string_view number =
        columns.outline_number ? (*entry.row)[columns.outline_number] : entry.id;
    while (!parents.empty() && !number.starts_with(parents.back())) parents.pop_back();
    levels.push_back(
        level ? level->value
              : static_cast<double>(parents.size() +
                                    (indented && !columns.outline_number ? entry.row->indent : 0)));
    parents.push_back(std::string(without_zero_decimals(number)) + '.');
  }
  return levels;
}

/// Numbers the activities, and gives each summary those below it.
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
    const bool is_summary = !says_no(row[sheet.columns.summary]) &&
                            (has_subtasks || says_yes(row[sheet.columns.summary]));
    const bool is_inactive = says_no(row[sheet.columns.active]);
    if (is_summary) summaries.push_back(excerpt(entry.name.empty() ? entry.id : entry.name));
    if (is_summary) open.push_back(k);
    if (is_inactive)
      draft.warn(row.line, fmt::format("the inactive task {} is left out", excerpt(entry.id)));
    entry.is_task = !is_summary && !is_inactive;
    entry.first = activities;
    entry.end = activities += entry.is_task ? 1 : 0;
  }
  for (const std::size_t k : open) entries[k].end = activities;
  if (summaries.empty()) return;
  const std::size_t count = summaries.size();
  summaries.resize(std::min<std::size_t>(count, 3));
  draft.warn(
      nowhere,
      fmt::format("summary rows are no activities: their durations and resources are left out, and "
                  "their links hold for the tasks below them: {}{}",
                  fmt::join(summaries, ", "),
                  count > 3 ? fmt::format(" and {} more", count - 3) : ""));
}

}  // namespace

std::string_view without_zero_decimals(std::string_view id) {
  const std::size_t point = id.find_first_not_of("0123456789");
  const bool is_whole = point > 0 && point < id.size() && id[point] == '.' &&
                        id.find_first_not_of('0', point + 1) == std::string_view::npos;
  return is_whole ? id.substr(0, point) : id;
}

Outline find_outline(Draft& draft, Sheet& sheet) {
  const bool by_row = links_go_by_row(sheet);
  if (by_row)
    draft.doubt(sheet.header.line,
                "there is no column of ids, so the links are taken to count the rows from 1");
  const Columns& columns = sheet.columns;
  Outline outline;
  std::size_t number = 0;
  for (const Row& row : sheet.rows) {
    ++number;
    const auto duration = parse_quantity(row[columns.duration], sheet.separator);
    if ((!duration || duration->value == 0) && !has_links(sheet, row) &&
        has_label(sheet, row,
                  {"capacity", "capacities", "available", "availability", "maxunits", "max",
                   "limit", "limits", "kapazität"})) {
      if (outline.capacities != nullptr)
        draft.fail(row.line, "found a second row of capacities, expected one");
      outline.capacities = &row;
    } else if (is_remark(sheet, row)) {
      draft.warn(row.line, fmt::format("the row {} is no task, and is left out", row_excerpt(row)));
    } else {
      const std::string_view id = without_zero_decimals(row[columns.id]);
      if (id.empty()) fail_cell(draft, sheet, row, columns.id, "the task's id");
      outline.entries.push_back({&row, by_row ? std::to_string(number) : std::string(id),
                                 std::string(row[columns.name])});
    }
  }
  if (outline.entries.empty())
    draft.fail(sheet.header.line, "found no tasks below the header, expected a row for each");
  group_tasks(draft, sheet, outline.entries);
  return outline;
}

}  // namespace tauplus::reading::tasks
