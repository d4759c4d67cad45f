#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

#include "formats/instance/tasks/task_header.hpp"
#include "formats/instance/tasks/unread.hpp"
#include "formats/table/headings.hpp"
#include "formats/text/escape.hpp"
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

/// "D follows B", or two tasks and no other word, as in "3 -> 5" and "dig;pour".
bool states_link(const ReadTasks& read, const Row& row) {
  if (tasks_ordered_in(read, row.line.text).size() >= 2) return true;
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

/// An unlinked row at the end may be a total, or a deadline for the project.
void require_last_row_is_task(const ReadTasks& read) {
  constexpr std::size_t fewest_summed = 3;
  const std::vector<Entry>& entries = read.outline.entries;
  const Entry& last = entries.back();
  const auto touches = [&](const Link& link) { return link.from == &last || link.to == &last; };
  if (!last.duration || integer_id(last.id) || read.links.empty() ||
      std::ranges::any_of(read.links, touches))
    return;
  double sum = -last.duration->value;
  for (const Entry& entry : entries) sum += entry.duration.value_or(Quantity{}).value;
  const bool is_limit =
      table::has_word_among(last.id, "deadline horizon") && last.duration->value > 0;
  if (!is_limit && (entries.size() <= fewest_summed || sum != last.duration->value)) return;
  read.draft.refuse(
      place_of(*last.row),
      fmt::format("the last row, {}, has no links and may be {}", row_excerpt(*last.row),
                  is_limit ? "a deadline" : "the total of those above"),
      {{is_limit ? "it is, give the tasks a column Deadline" : "it is, remove it", {}},
       {"it is a task, move it up", {}}});
}

/// A table without links may have them in its ids or names.
void require_plain_names(const ReadTasks& read) {
  if (read.sheet.columns.has_links()) return;
  table::Cells ids;
  const Entry* linking = nullptr;
  for (const Entry& entry : read.outline.entries) {
    ids.emplace_back(entry.id);
    const auto named = tasks_ordered_in(read, entry.name.empty() ? entry.id : entry.name);
    if (linking == nullptr && std::ranges::count(named, &entry) < std::ssize(named))
      linking = &entry;
  }
  if (are_arrows(ids)) linking = read.outline.entries.data();
  if (linking == nullptr) return;
  read.draft.refuse(place_of(*linking->row),
                    fmt::format("the table has no column of links, but {} seems to state some",
                                row_excerpt(*linking->row)),
                    {{"it does, list them in a column Predecessors", {}},
                     {"there are none, add that column and leave it empty", {}}});
}

}  // namespace

void require_harmless_sheet(const ReadTasks& read, const Source::Sheet& other) {
  // Another plan, or a schedule of this one, is no part of the instance.
  if (find_task_header(other.text, other.text.size(), {})) return;
  bool has_link_headings = false;
  for (table::LineReader lines(other.text); const std::optional<table::Line> line = lines.next();) {
    const Row row{*line, table::cell_texts(line->record, ',')};
    const auto tasks = std::ranges::count_if(
        row.cells, [&](const std::string& cell) { return read.parser.find(cell) != nullptr; });
    has_link_headings =
        has_link_headings ||
        (tasks == 0 && (Columns(row.cells, {}).has_links() ||
                        table::is_among(table::heading_key(row[0]), "from von de")));
    const bool links = has_link_headings ? tasks >= 2
                                         : table::has_letter(row.line.text) && row[1].empty() &&
                                               states_link(read, row);
    const bool requests = tasks > 0 && std::ranges::any_of(row.cells, [&](const std::string& cell) {
                            return std::ranges::count(read.idle_resources, text::lower(cell)) > 0;
                          });
    if (!links && !requests) continue;
    read.draft.refuse(
        nowhere,
        fmt::format("row {} of the sheet {}, {}, may hold {} and was not read", line->number,
                    excerpt(other.name), row_excerpt(row), links ? "a link" : "a request"),
        {{"it does, write that in the tasks' own table", {}},
         {"the sheet holds notes", {{"column", "ignore=" + plain_line(other.name)}}}});
  }
}

void require_harmless_rows(const ReadTasks& read) {
  require_last_row_is_task(read);
  require_plain_names(read);
  const Sheet& sheet = read.sheet;
  std::vector<const Row*> loose_rows = read.outline.remarks;
  for (const Row& row : sheet.title) loose_rows.push_back(&row);
  for (const std::vector<Row>& rows : sheet.further_tables) {
    if (rows.size() == 1) loose_rows.push_back(rows.data());
    require_harmless_table(read, rows);
  }
  for (const Row* row : loose_rows) {
    if (row->line.comment) continue;
    if (states_link(read, *row)) refuse_row(read, *row, "a link");
    if (is_stray_task(read, *row)) refuse_row(read, *row, "a task");
    // A title may be a table of its own, such as one of deadlines.
    if (row->line.number < sheet.header.line.number && !(*row)[1].empty() &&
        read.parser.find((*row)[0]) != nullptr)
      refuse_row(read, *row, "a constraint on a task");
  }
}

}  // namespace tauplus::reading::tasks
