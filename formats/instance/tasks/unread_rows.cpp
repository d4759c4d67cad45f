#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

#include "formats/instance/tasks/unread.hpp"
#include "formats/table/headings.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

[[noreturn]] void refuse_row(const ReadTasks& read, const Row& row, std::string_view what) {
  read.draft.refuse(
      place_of(row),
      fmt::format("{} is no row of the tasks' table, but may hold {}", row_excerpt(row), what),
      {{"it does, write that in the table's own rows and columns", {}},
       {"it is a note, remove it or put # before each of its lines", {}}});
}

/// "3 -> 5" or "dig;pour": two tasks or more, and no other word.
bool is_bare_link(const ReadTasks& read, const Row& row) {
  const table::Cells words = table::split_loosely(row.line.text);
  const auto is_task = [&](std::string_view word) { return read.parser.find(word) != nullptr; };
  const auto joins = [&](std::string_view word) {
    return table::is_among(text::lower(word), "after before then fs ss ff sf → -");
  };
  const auto tasks = std::ranges::count_if(words, is_task);
  // A time of day is no link.
  return tasks >= 2 && tasks + std::ranges::count_if(words, joins) == std::ssize(words) &&
         (row.line.text.find(':') == std::string_view::npos || table::has_letter(row.line.text));
}

/// A task's row with another separator than the table's, or above its header.
bool is_stray_task(const ReadTasks& read, const Row& row) {
  const Columns& columns = read.sheet.columns;
  const std::size_t duration = columns.all(Role::duration).front();
  const std::size_t id = columns.all(Role::id).front();
  const bool numbered = integer_id(read.outline.entries[0].id).has_value();
  const auto is_task = [&](std::string_view word) { return read.parser.find(word) != nullptr; };
  for (const char separator : {table::separator_of(row.line.text), table::any_blanks}) {
    if (separator == table::loose) continue;
    const table::Cells cells = table::split_at(row.line.record, separator);
    const bool fits = separator == table::any_blanks
                          ? (numbered || std::ranges::any_of(cells, is_task)) &&
                                cells.size() <= read.sheet.header.cells.size()
                          : cells.size() + 1 >= read.sheet.header.cells.size() &&
                                table::split_at(row.line.text, separator).size() > 2;
    if (fits && cells.size() > std::max(duration, id) &&
        parse_quantity(cells[duration], separator) && (!numbered || integer_id(cells[id]))) {
      return true;
    }
  }
  return false;
}

/// The row of a list of resources or of people, which may have ids of its own.
bool names_resource(const std::set<std::string>& resources, const Row& row) {
  return std::ranges::any_of(
      row.cells, [&](const std::string& cell) { return resources.contains(text::lower(cell)); });
}

/// A further table is a list of resources, or else must not name a task or have tasks of its own.
void require_harmless_table(const ReadTasks& read, std::span<const Row> rows) {
  const Row& header = rows.front();
  const auto has_heading = [&](std::string_view words) {
    return std::ranges::any_of(header.cells, [&](const std::string& heading) {
      return table::has_word_among(heading, words);
    });
  };
  const Columns columns(header.cells, {});
  if (columns.has_links() || columns[Role::duration] || columns[Role::lag] ||
      columns[Role::release] || columns[Role::deadline]) {
    refuse_row(read, header, "the headings of further tasks, links or time windows");
  }
  std::set<std::string> resources;
  for (const Resource& resource : read.draft.data.resources)
    resources.insert(text::lower(resource.name));
  const bool lists_people = has_heading("role rolle rol mail email phone rate");
  const bool pairs_them = has_heading("task activity job") || columns[Role::resources];
  for (const Row& row : rows.subspan(1)) {
    if (row.line.comment || lists_people) continue;
    const bool of_resource = names_resource(resources, row);
    if (of_resource && has_heading("from until period date day days week absence holiday"))
      refuse_row(read, row, "a capacity that varies");
    // In a list of resources, a number is an id or a capacity, unless a heading speaks of tasks.
    const auto is_task = [&](const std::string& cell) {
      return read.parser.find(cell) != nullptr &&
             (table::has_letter(cell) || (!of_resource && !pairs_them) ||
              has_heading("task activity job"));
    };
    if (std::ranges::any_of(row.cells, is_task)) refuse_row(read, row, "a constraint on a task");
    if (!of_resource && is_stray_task(read, row)) refuse_row(read, row, "a task");
  }
}

}  // namespace

void require_harmless_rows(const ReadTasks& read) {
  const Sheet& sheet = read.sheet;
  std::vector<const Row*> loose_rows = read.outline.remarks;
  for (const Row& row : sheet.title) loose_rows.push_back(&row);
  for (const std::vector<Row>& rows : sheet.further_tables) {
    if (rows.size() == 1) loose_rows.push_back(rows.data());
    require_harmless_table(read, rows);
  }
  for (const Row* row : loose_rows) {
    if (row->line.comment) continue;
    if (is_bare_link(read, *row)) refuse_row(read, *row, "a link");
    if (is_stray_task(read, *row)) refuse_row(read, *row, "a task");
    // A title may be a table of its own, such as one of deadlines.
    if (row->line.number < sheet.header.line.number && !(*row)[1].empty() &&
        read.parser.find((*row)[0]) != nullptr)
      refuse_row(read, *row, "a constraint on a task");
  }
}

}  // namespace tauplus::reading::tasks
