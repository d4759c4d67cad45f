#include "formats/instance/tasks/links.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "formats/table/numbers.hpp"
#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

std::string_view unwrapped(std::string_view item, std::initializer_list<std::string_view> pairs) {
  const bool wrapped =
      item.size() >= 2 && text::is_among(std::string{item.front(), item.back()}, pairs);
  return wrapped ? text::trim(item.substr(1, item.size() - 2)) : item;
}

/// The items of the row's cell of types or of lags: none, or one for each of its links.
table::Cells items_for_links(const Draft& draft, const Sheet& sheet, const Row& row, Role role,
                             std::size_t links) {
  const std::string_view cell = sheet.cell(row, role);
  if (table::is_no_value(cell)) return {};
  const std::optional<Quantity> whole_cell = sheet.quantity(row, sheet.columns[role]);
  const bool is_default = role == Role::lag ? whole_cell && whole_cell->value == 0
                                            : link_type(cell) == LagType::finish_start;
  if (is_default) return {};
  if (links == 1) return {cell};
  table::Cells items = table::list_items(cell);
  if (items.size() == links) return items;
  draft.refuse(place_of(row),
               fmt::format("found {} under {} for {} links, expected one for each", excerpt(cell),
                           excerpt(sheet.header[sheet.columns[role]]), links),
               {{"it belongs to links, write it behind each, as in 3FS+2 or 3SS", {}},
                {"it is a note", {sheet.setting("ignore", sheet.columns.all(role).front())}}});
}

void apply_own_columns(const Draft& draft, const Sheet& sheet, const Row& row,
                       std::span<Link> links) {
  const table::Cells types = items_for_links(draft, sheet, row, Role::link_type, links.size());
  for (std::size_t k = 0; k < types.size(); ++k) {
    const std::optional<LagType> type = link_type(types[k]);
    if (!type || (links[k].type != LagType::finish_start && links[k].type != type)) {
      fail_cell(draft, sheet, row, sheet.columns[Role::link_type],
                "the link's one type: FS, SS, FF or SF");
    }
    links[k].type = *type;
  }
  const table::Cells lags = items_for_links(draft, sheet, row, Role::lag, links.size());
  for (std::size_t k = 0; k < lags.size(); ++k) {
    const std::optional<Quantity> lag = parse_quantity(lags[k], sheet.separator);
    if (!lag || (links[k].lag.value != 0 && links[k].lag.value != lag->value))
      fail_cell(draft, sheet, row, sheet.columns[Role::lag], "the link's one lag, such as 2 days");
    links[k].lag = *lag;
    if (lag->unit == Unit::none) links[k].lag.unit = sheet.columns.lag_unit;
  }
}

}  // namespace

LinkParser::LinkParser(const Sheet& sheet, const std::vector<Entry>& entries)
    : separator_(sheet.separator), entries_(entries) {
  by_id_.reserve(entries.size());
  for (std::size_t k = 0; k < entries.size(); ++k) {
    by_id_.emplace(entries[k].id, k);
    ids_in_any_case_.add(entries[k].id, k);
    names_.add(entries[k].name, k);
  }
}

const Entry* LinkParser::find(std::string_view label) const {
  if (label.empty()) return nullptr;
  for (const std::string_view id : {label, table::without_zero_decimals(label)}) {
    if (const auto exact = by_id_.find(id); exact != by_id_.end()) return &entries_[exact->second];
  }
  auto found = ids_in_any_case_.find(label);
  if (!found && !integer_id(label)) found = names_.find(label);
  return found ? &entries_[*found] : nullptr;
}

/// The task and the type, as in "3", "3SS", "3-SS" and "A10: FF".
std::optional<Link> LinkParser::parse_head(std::string_view head, bool needs_type) const {
  head = text::trim(head);
  if (const Entry* task = needs_type ? nullptr : find(head)) return Link{task, task};
  // Two letters take four bytes in Cyrillic.
  for (const std::size_t letters : {2, 4}) {
    if (head.size() <= letters || (letters == 4 && (head.back() & 0x80) == 0)) break;
    const std::size_t end = head.size() - letters;
    const auto type = text::is_digit(head.back()) ? std::nullopt : link_type(head.substr(end));
    if (!type) continue;
    const Entry* task = find(head.substr(0, head.find_last_not_of(" :(-", end - 1) + 1));
    if (task != nullptr) return Link{task, task, *type};
  }
  return std::nullopt;
}

std::optional<Link> LinkParser::parse(std::string_view item) const {
  item = unwrapped(item, {"''", "\"\""});
  if (const auto link = parse_head(item, false)) return link;
  if (item.ends_with(')')) item.remove_suffix(1);
  if (const auto link = parse_head(item, true)) return link;
  // GanttProject has the lag as in ISO 8601, "3-FS=P2D", or with ">" if the link may stretch.
  const std::size_t period = std::min(item.find("=P"), item.find(">P"));
  // An exponent or a space before the unit may follow the lag's sign, so try the last few.
  std::size_t sign = item.size();
  for (int tries = 0; tries < 3 && sign > 0; ++tries) {
    sign = period != item.npos ? period : item.find_last_of("+- ", sign - 1);
    if (sign == item.npos) break;
    const auto lag = parse_quantity(item.substr(sign == period ? sign + 2 : sign), separator_);
    if (!lag) continue;
    // "1-3" may be a range, and "1 3" a list.
    auto link = parse_head(item.substr(0, sign), item[sign] != '+' && lag->unit == Unit::none);
    if (!link) continue;
    link->lag = *lag;
    return link;
  }
  return std::nullopt;
}

LinkParser::Parsed LinkParser::parse_cell(std::string_view cell) const {
  // A task's name may have commas and spaces, so the longest reading comes first.
  if (const Entry* other = find(cell)) return {{{other, other}}};
  Parsed parsed;
  if (table::is_no_value(cell) || table::without_zero_decimals(cell) == "0") return parsed;
  for (const std::string_view item : table::list_items(unwrapped(cell, {"[]", "{}", "()"}))) {
    if (const auto link = parse(item)) {
      parsed.links.push_back(*link);
      continue;
    }
    for (std::string_view rest = item; !rest.empty();) {
      const std::string_view word = rest.substr(0, rest.find_first_of(" |&"));
      rest.remove_prefix(std::min(rest.size(), word.size() + 1));
      if (const auto link = parse(word)) {
        parsed.links.push_back(*link);
      } else if (!word.empty() && word != "and" && parsed.fault.empty()) {
        parsed.fault = item;
      }
    }
  }
  return parsed;
}

std::vector<Link> read_links(const Draft& draft, const Sheet& sheet, const Outline& outline,
                             const LinkParser& parser) {
  std::vector<Link> links;
  const auto read_cells = [&](const Entry& entry, const Row& row, Role role) {
    const std::size_t before = links.size();
    for (const std::size_t column : sheet.columns.all(role)) {
      const auto [found, fault] = parser.parse_cell(row[column]);
      if (!fault.empty()) {
        draft.fail(place_of(row),
                   fmt::format("found {} under {}, expected the id of a task in the table, with an "
                               "optional type and lag as in 3FS+2",
                               excerpt(fault), excerpt(sheet.header[column])));
      }
      for (Link link : found) {
        (role == Role::predecessors ? link.to : link.from) = &entry;
        link.row = &row;
        link.column = column;
        draft.check_room(place_of(row), links.size(), max_document_values, "links");
        links.push_back(link);
      }
    }
    // The columns of types and lags go with the predecessors, where a table has both kinds.
    if (role == Role::predecessors ? sheet.columns[role] || !sheet.columns.has_links()
                                   : sheet.columns[role] && !sheet.columns[Role::predecessors])
      apply_own_columns(draft, sheet, row, std::span(links).subspan(before));
  };
  for (const Entry& entry : outline.entries) {
    for (const Row* row : entry.rows) {
      read_cells(entry, *row, Role::predecessors);
      read_cells(entry, *row, Role::successors);
    }
  }
  return links;
}

}  // namespace tauplus::reading::tasks
