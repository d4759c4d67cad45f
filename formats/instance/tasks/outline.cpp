#include "formats/instance/tasks/outline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "formats/instance/tasks/vocabulary.hpp"
#include "formats/table/headings.hpp"
#include "formats/table/numbers.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

using Duration = std::optional<Quantity>;
using table::is_no_value;
using table::without_zero_decimals;

bool has_label(const Sheet& sheet, const Row& row, const auto& is_label) {
  return is_label(sheet.cell(row, Role::id)) || is_label(sheet.cell(row, Role::name)) ||
         is_label(row[0]);
}

/// Those of the row's cells of predecessors and successors that are filled.
table::Cells link_cells(const Sheet& sheet, const Row& row) {
  table::Cells cells;
  for (const Role role : {Role::predecessors, Role::successors}) {
    for (const std::size_t column : sheet.columns.all(role)) {
      if (!is_no_value(row[column])) cells.push_back(row[column]);
    }
  }
  return cells;
}

bool is_capacity_row(const Sheet& sheet, const Row& row, const Duration& duration) {
  return (!duration || duration->value == 0) && link_cells(sheet, row).empty() &&
         has_label(sheet, row, [](std::string_view cell) {
           return names_capacities(table::heading_key(cell));
         });
}

/// A spreadsheet's totals may even sum up the links. `sum` is that of the durations above.
bool is_total_row(const Sheet& sheet, const Row& row, const Duration& duration,
                  const std::vector<Entry>& above, double sum) {
  const auto is_numbered = [&](const Row& one) {
    return integer_id(without_zero_decimals(sheet.cell(one, Role::id))).has_value();
  };
  if (is_numbered(row)) return false;
  const bool sums_up = above.size() > 1 && duration && duration->value == sum;
  const bool has_unit = table::is_total_label(task_heading_key(sheet.cell(row, Role::id)));
  if (has_unit || has_label(sheet, row, table::is_total_label))
    return link_cells(sheet, row).empty() || !duration || (sums_up && sheet.columns.has_own_ids);
  if (sums_up && link_cells(sheet, row).empty() && has_label(sheet, row, table::has_total_word))
    return true;
  // In any language: the last row, which sums up and lacks the number that all tasks have.
  return sums_up && &row == &sheet.rows.back() &&
         std::ranges::all_of(above, [&](const Entry& entry) { return is_numbered(*entry.row); });
}

/// For a row without a duration.
bool is_remark(const Sheet& sheet, const Row& row) {
  if (row.line.comment) return true;
  if (!link_cells(sheet, row).empty()) return false;
  if (sheet.cell(row, Role::id).empty() && sheet.cell(row, Role::name).empty()) return true;
  return sheet.cell(row, Role::duration).empty() &&
         std::ranges::count_if(row.cells, [](const auto& cell) { return !is_no_value(cell); }) <= 1;
}

/// Links may go by numbers though no column is headed as the ids. True if they are row numbers.
bool links_go_by_row(Sheet& sheet) {
  Columns& columns = sheet.columns;
  if (columns.has_own_ids) return false;
  bool numeric = false, dotted = false;
  for (const Row& row : sheet.rows) {
    for (const std::string_view links : link_cells(sheet, row)) {
      if (links == "0") continue;
      if (!text::is_digit(links[0])) return false;
      numeric = true;
      dotted |= without_zero_decimals(links).find('.') != std::string_view::npos;
    }
    const std::string_view id = sheet.cell(row, Role::id);
    if (!id.empty() && text::is_digit(id[0])) return false;
  }
  if (!numeric) return false;
  const Column numbers = dotted && columns[Role::outline_number] ? columns[Role::outline_number]
                         : sheet.header[0].empty() && !sheet.rows[0][0].empty() ? Column(0)
                                                                                : Column();
  if (!numbers) return true;
  if (const Column name = columns[Role::name]) columns.assign(*name, Role::unknown);
  columns.assign(columns.all(Role::id).front(), Role::name);
  columns.assign(*numbers, Role::id);
  return false;
}

/// Planning programs give a blank row a number too, and people who type a table do not. The count
/// under which each link names another task is taken.
std::vector<std::size_t> row_numbers(const Draft& draft, const Sheet& sheet) {
  std::vector<std::size_t> plain, with_blanks;
  for (const Row& row : sheet.rows) {
    with_blanks.push_back((plain.empty() ? 0 : with_blanks.back()) + 1 + row.line.blanks_above);
    plain.push_back(plain.size() + 1);
  }
  const Row* gap = nullptr;
  bool plain_fits = true, blanks_fit = true;
  for (std::size_t k = 0; k < plain.size(); ++k) {
    for (const std::string_view cell : link_cells(sheet, sheet.rows[k])) {
      for (const std::string_view item : table::list_items(cell)) {
        const auto number = static_cast<std::size_t>(
            integer_id(item.substr(0, item.find_first_not_of("0123456789"))).value_or(0));
        if (number == 0) continue;
        const bool in_range = number <= plain.size();
        plain_fits &= in_range && number != plain[k];
        blanks_fit &= std::ranges::binary_search(with_blanks, number) && number != with_blanks[k];
        if (in_range && with_blanks[number - 1] != number) gap = &sheet.rows[k];
      }
    }
  }
  if (plain_fits && blanks_fit && gap != nullptr) {
    draft.fail(place_of(*gap),
               "this link goes by row number, and names another task if a blank row has a number "
               "too; add a column ID with the numbers that the links use");
  }
  return blanks_fit && !plain_fits ? with_blanks : plain;
}

/// Whether `row` says nothing new of the task but for a link or a resource.
bool repeats_task(const Sheet& sheet, const Row& first, const Row& row) {
  bool adds = false;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    if (row[k] == first[k] || row[k].empty()) continue;
    const Role role = sheet.columns.role_of(k);
    const bool is_list = role == Role::predecessors || role == Role::successors ||
                         role == Role::resources || role == Role::link_type || role == Role::lag;
    if (!is_list && role != Role::ignore) return false;
    adds |= is_list;
  }
  return adds;
}

void merge_repeats(const Draft& draft, const Sheet& sheet, std::vector<Entry>& entries) {
  std::unordered_map<std::string, std::size_t> by_id;
  std::vector<Entry> merged;
  by_id.reserve(entries.size());
  merged.reserve(entries.size());
  for (Entry& entry : entries) {
    const auto [known, fresh] = by_id.emplace(entry.id, merged.size());
    if (fresh) {
      merged.push_back(std::move(entry));
      continue;
    }
    Entry& first = merged[known->second];
    if (!repeats_task(sheet, *first.row, *entry.row)) {
      draft.fail(place_of(*entry.row),
                 fmt::format("found the duplicate id {}, first defined on line {}",
                             excerpt(entry.id), first.row->line.number));
    }
    first.rows.push_back(entry.row);
  }
  entries = std::move(merged);
}

}  // namespace

Outline find_outline(Draft& draft, Sheet& sheet) {
  std::vector<std::size_t> numbers;
  if (links_go_by_row(sheet)) {
    numbers = row_numbers(draft, sheet);
    draft.doubt(place_of(sheet.header),
                "there is no column of ids, so the links are taken to count the rows from 1");
  }
  Outline outline;
  outline.entries.reserve(sheet.rows.size());
  double sum = 0;
  for (const Row& row : sheet.rows) {
    const Duration duration = sheet.quantity(row, sheet.columns[Role::duration]);
    if (is_capacity_row(sheet, row, duration)) {
      if (outline.capacities != nullptr)
        draft.fail(place_of(row), "found a second row of capacities, expected one");
      outline.capacities = &row;
      continue;
    }
    const bool is_total = is_total_row(sheet, row, duration, outline.entries, sum);
    if (is_total || (!duration && is_remark(sheet, row))) {
      if (!is_total) outline.remarks.push_back(&row);
      draft.warn(place_of(row),
                 fmt::format("the row {} is no task, and is left out", row_excerpt(row)));
      continue;
    }
    const std::string id(without_zero_decimals(sheet.cell(row, Role::id)));
    if (id.empty()) fail_cell(draft, sheet, row, sheet.columns[Role::id], "the task's id");
    outline.entries.push_back(
        numbers.empty()
            ? Entry{&row, id, std::string(sheet.cell(row, Role::name)), duration}
            : Entry{&row, std::to_string(numbers[&row - sheet.rows.data()]), id, duration});
    sum += duration.value_or(Quantity{}).value;
  }
  if (outline.entries.empty())
    draft.fail(place_of(sheet.header), "found no tasks below the header, expected a row for each");
  merge_repeats(draft, sheet, outline.entries);
  group_tasks(draft, sheet, outline.entries);
  return outline;
}

}  // namespace tauplus::reading::tasks
