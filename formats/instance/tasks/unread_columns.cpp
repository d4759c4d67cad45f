#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_set>

#include "formats/instance/tasks/unread.hpp"
#include "formats/instance/tasks/vocabulary.hpp"
#include "formats/table/headings.hpp"
#include "formats/table/numbers.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

using table::has_word_among;

/// A column that was not read.
struct UnreadColumn {
  struct Cell {
    const Entry* entry;
    const Row* row;
    std::string_view text;
  };

  UnreadColumn(const ReadTasks& tasks, std::size_t column)
      : read(tasks), heading(tasks.sheet.header[column]) {
    for (const Entry& entry : read.outline.entries) {
      for (const Row* row : entry.rows) {
        const std::optional<Quantity> figure = read.sheet.quantity(*row, column);
        const bool is_zero = figure && figure->value == 0;
        if (table::is_no_value((*row)[column])) {
          is_sparse = is_sparse || entry.is_task;
        } else if (!is_zero || read.parser.find((*row)[column]) != nullptr) {
          cells.push_back({&entry, row, (*row)[column]});
        }
      }
    }
  }

  /// Whether at least half of the cells fit.
  bool mostly(const auto& fits) const {
    return 2 * std::ranges::count_if(cells, [&](const Cell& cell) { return fits(cell.text); }) >=
           std::ssize(cells);
  }
  bool has_figures() const {
    return std::ranges::any_of(cells, [](const Cell& cell) { return table::has_digit(cell.text); });
  }

  const ReadTasks& read;
  std::string_view heading;
  /// Those that are neither blank nor zero.
  std::vector<Cell> cells;
  bool is_sparse = false;
};

bool is_date(std::string_view cell) {
  return !table::number_in(cell) && std::ranges::count_if(cell, text::is_digit) >= 3 &&
         cell.size() <= 32 && cell.find_first_of("/.-") != std::string_view::npos &&
         table::words_of(cell).size() <= 3;
}

/// Most cells name other tasks, and not just those to which they are linked anyway.
bool holds_further_links(const UnreadColumn& column) {
  const std::string key = table::heading_key(column.heading);
  const bool says_links = text::contains_any(key, {"predec", "successor"});
  const ReadTasks& read = column.read;
  // Links by unique id or WBS are the same links once more.
  if (says_links && text::contains_any(key, {"unique", "wbs"})) return read.links.empty();
  if (is_report_field(column.heading) && !has_word_among(column.heading, "after with before") &&
      column.mostly([](std::string_view cell) { return table::number_in(cell).has_value(); })) {
    return false;
  }
  // Notes repeat, and are seldom links, so each is parsed once and the known links only on demand.
  std::unordered_set<std::string_view> no_links;
  std::set<std::pair<const Entry*, const Entry*>> known;
  std::size_t linking = 0, of_itself = 0;
  bool adds_predecessor = false, adds_successor = false;
  for (const UnreadColumn::Cell& cell : column.cells) {
    if (no_links.contains(cell.text)) continue;
    const auto [links, fault] = read.parser.parse_cell(cell.text);
    if (!fault.empty() && !says_links) {
      no_links.insert(cell.text);
      continue;
    }
    if (known.empty()) {
      for (const Link& link : read.links) known.emplace(link.from, link.to);
    }
    ++linking;
    for (const Link& link : links) {
      // Such as a copy of the names, or the summary that the task lies in.
      const bool is_own =
          link.from->first <= cell.entry->first && cell.entry->end <= link.from->end;
      of_itself += is_own ? 1 : 0;
      adds_predecessor |= !known.contains({link.from, cell.entry});
      adds_successor |= !known.contains({cell.entry, link.from});
    }
  }
  return 2 * linking >= column.cells.size() && of_itself == 0 && adds_predecessor && adds_successor;
}

/// Links in words, as arrows between events, or as the marks of a precedence matrix.
bool hints_at_links(const UnreadColumn& column) {
  const ReadTasks& read = column.read;
  const auto adds_link = [&](const UnreadColumn::Cell& cell) {
    return std::ranges::any_of(tasks_ordered_in(read, cell.text), [&](const Entry* other) {
      return other != cell.entry && std::ranges::none_of(read.links, [&](const Link& link) {
               return std::minmax(link.from, link.to) == std::minmax(other, cell.entry);
             });
    });
  };
  if (std::ranges::any_of(column.cells, adds_link)) return true;
  if (read.sheet.columns.has_links()) return false;
  table::Cells texts;
  for (const UnreadColumn::Cell& cell : column.cells) texts.push_back(cell.text);
  return are_arrows(texts) ||
         (table::has_letter(column.heading) && read.parser.find(column.heading) != nullptr);
}

bool holds_lags(const UnreadColumn& column) {
  const auto is_time = [&](std::string_view cell) {
    const auto time = parse_quantity(cell, column.read.sheet.separator);
    return time && time->unit != Unit::none && time->unit != Unit::percent;
  };
  if (has_word_among(column.heading, "lag lags lead delay wait waiting gap offset overlap within"))
    return column.has_figures();
  return !is_report_field(column.heading) && column.mostly(is_time) &&
         !has_word_among(column.heading,
                         "work effort estimate estimated optimistic pessimistic likely spent");
}

/// The earliest and latest times of the critical path method come together, and bind nothing.
bool shows_critical_path(const Sheet& sheet) {
  return std::ranges::count_if(sheet.header.cells, [](const std::string& heading) {
           return has_word_among(heading, "early earliest late latest slack float es ef ls lf");
         }) >= 3;
}

bool holds_time_windows(const UnreadColumn& column) {
  const std::string_view heading = column.heading;
  if (has_word_among(heading, "constraint einschrankungsart")) {
    return column.has_figures() || std::ranges::any_of(column.cells, [](const auto& cell) {
             return has_word_among(cell.text, "must earlier later mandatory on muss nicht");
           });
  }
  if (!column.has_figures()) return false;
  if (has_word_among(heading, "earliest latest")) return !shows_critical_path(column.read.sheet);
  if (has_word_among(heading,
                     "due deadline release must earlier later until frist termin prazo plazo "
                     "einschrankungstermin")) {
    return true;
  }
  const bool is_time = has_word_among(heading, "start finish end date");
  if (is_time && has_word_among(heading, "min max by before after fixed required")) return true;
  if (column.is_sparse && has_word_among(heading, "target")) return true;
  // A plan has dates for all its tasks, so those for a few were set by hand.
  return column.is_sparse && !is_report_field(heading) && column.mostly(is_date);
}

/// "Crew[2]", "{'crew': 2}" or "2 masons", or the name of a resource that nothing else requests.
bool holds_requests(const UnreadColumn& column) {
  const auto has_amount = [&](std::string_view cell) {
    if (!table::has_digit(cell)) return false;
    const table::Cells words = table::split_loosely(cell);
    if (words.size() < 2 || words.size() % 2 != 0 || is_date(cell)) return false;
    if (parse_quantity(cell, column.read.sheet.separator)) return false;
    const bool marked = cell.find_first_of("[(:=") != std::string_view::npos;
    const std::size_t amount = marked ? 1 : 0;
    return parse_quantity(words[amount], column.read.sheet.separator) &&
           !table::has_digit(words[1 - amount].substr(0, 1)) && (marked || words.size() == 2);
  };
  const auto names_idle_resource = [&](const UnreadColumn::Cell& cell) {
    return std::ranges::any_of(table::split_loosely(cell.text), [&](std::string_view word) {
      return std::ranges::count(column.read.idle_resources, text::lower(composed(word))) > 0;
    });
  };
  if (is_report_field(column.heading)) return false;
  if (table::is_among(task_heading_key(column.heading), keys_of(Role::resources)) ||
      table::is_among(task_heading_key(column.heading), "machine machines equipment maschine")) {
    return true;
  }
  return (column.mostly(has_amount) &&
          !has_word_among(column.heading, "note notes comment work")) ||
         (!column.read.idle_resources.empty() &&
          std::ranges::any_of(column.cells, names_idle_resource));
}

}  // namespace

void require_harmless_column(const ReadTasks& read, std::size_t column) {
  const UnreadColumn unread(read, column);
  if (unread.cells.empty()) return;
  const Sheet& sheet = read.sheet;
  const auto refuse = [&](std::string_view what, const std::vector<std::string_view>& roles) {
    std::vector<PossibleReading> remedies;
    for (const std::string_view role : roles) {
      const std::string_view plural = role.ends_with('s') ? "" : role == "release" ? " dates" : "s";
      PossibleReading& remedy =
          remedies.emplace_back(PossibleReading{fmt::format("it holds {}{}", role, plural)});
      // Naming one column of a list would take the place of those that its heading names.
      if (role.ends_with('s')) {
        for (const std::size_t known : sheet.columns.all(role_called(role)))
          remedy.options.push_back(sheet.setting(role, known));
      }
      remedy.options.push_back(sheet.setting(role, column));
    }
    if (roles.empty()) remedies.push_back({"it does, write that in the columns that are read", {}});
    remedies.push_back({"it is a note", {sheet.setting("ignore", column)}});
    read.draft.refuse(
        place_of(*unread.cells[0].row),
        fmt::format("found {} under {}, a column that may hold {} and was not read",
                    excerpt(unread.cells[0].text), excerpt(sheet.label(column)), what),
        std::move(remedies));
  };
  // A role is offered only if the cells can be read in it.
  const auto if_all = [&](const auto& fits, const std::vector<std::string_view>& roles) {
    const bool all =
        std::ranges::all_of(unread.cells, [&](const auto& cell) { return fits(cell); });
    return all ? roles : std::vector<std::string_view>();
  };
  const auto is_quantity = [&](const UnreadColumn::Cell& cell) {
    return parse_quantity(cell.text, sheet.separator).has_value();
  };
  const auto is_link = [&](const UnreadColumn::Cell& cell) {
    return read.parser.parse_cell(cell.text).fault.empty();
  };
  if (holds_further_links(unread)) {
    if (text::contains_any(table::heading_key(unread.heading), {"unique", "wbs"})) {
      read.draft.fail(place_of(sheet.header),
                      fmt::format("found links only under {}, expected a column Predecessors with "
                                  "the tasks' ids",
                                  excerpt(unread.heading)));
    }
    refuse("links", if_all(is_link, {"predecessors", "successors"}));
  }
  if (hints_at_links(unread)) refuse("links", {});
  if (holds_time_windows(unread))
    refuse("time windows", if_all(is_quantity, {"release", "deadline"}));
  if (holds_lags(unread)) {
    const bool is_free = sheet.columns.has_links() && !sheet.columns[Role::lag];
    refuse("lags", if_all([&](const auto& cell) { return is_free && is_quantity(cell); }, {"lag"}));
  }
  if (holds_requests(unread)) refuse("requests", {"resources"});
}

}  // namespace tauplus::reading::tasks
