#include "formats/instance/tasks/links.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "formats/instance/native_fields.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

/// Also as Microsoft Project spells them in German, French and Spanish.
std::optional<LagType> link_type(std::string_view letters) {
  const std::string word = text::lower(letters);
  if (text::is_among(word, {"ea", "fd", "fc"})) return LagType::finish_start;
  if (text::is_among(word, {"aa", "dd", "cc"})) return LagType::start_start;
  if (word == "ee") return LagType::finish_finish;
  if (text::is_among(word, {"ae", "df", "cf"})) return LagType::start_finish;
  return parse_lag_type(word);
}

std::string_view unwrapped(std::string_view item, std::initializer_list<std::string_view> pairs) {
  const bool wrapped =
      item.size() >= 2 && text::is_among(std::string{item.front(), item.back()}, pairs);
  return wrapped ? text::trim(item.substr(1, item.size() - 2)) : item;
}

class LinkReader {
 public:
  LinkReader(const Draft& draft, const Sheet& sheet, const std::vector<Entry>& entries)
      : draft_(draft), sheet_(sheet), entries_(entries) {
    for (std::size_t k = 0; k < entries.size(); ++k) {
      const auto [first, fresh] = by_id_.emplace(entries[k].id, k);
      if (!fresh) {
        draft.fail(entries[k].row->line,
                   fmt::format("found the duplicate id {}, first defined on line {}",
                               excerpt(entries[k].id), entries[first->second].row->line));
      }
      ids_in_any_case_.add(entries[k].id, k);
      names_.add(entries[k].name, k);
    }
  }

  void read_cell(const Entry& entry, Column column, std::vector<Link>& links) const {
    const std::string_view cell = (*entry.row)[column];
    if (cell.empty()) return;
    const auto add = [&](Link link) {
      (column == sheet_.columns.predecessors ? link.to : link.from) = &entry;
      link.row = entry.row;
      link.column = column;
      draft_.check_room(entry.row->line, links.size(), max_document_values, "links");
      links.push_back(link);
    };
    // A task's name may have commas and spaces, so the longest reading comes first.
    if (const Entry* other = find(cell)) return add({other, other});
    if (is_blank(cell) || without_zero_decimals(cell) == "0") return;
    for (const std::string_view item : list_items(unwrapped(cell, {"[]", "{}", "()"}))) {
      if (const auto link = parse(item)) {
        add(*link);
        continue;
      }
      for (std::string_view rest = item; !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find_first_of(" |&"));
        rest.remove_prefix(std::min(rest.size(), word.size() + 1));
        const auto link = parse(word);
        if (link) add(*link);
        if (link || word.empty() || word == "and") continue;
        draft_.fail(
            entry.row->line,
            fmt::format(
                "found {} under {}, expected the id of a task in the table, with an optional type "
                "and lag as in 3FS+2",
                excerpt(item), excerpt(sheet_.header[column])));
      }
    }
  }

 private:
  const Entry* find(std::string_view label) const {
    if (label.empty()) return nullptr;
    for (const std::string_view id : {label, without_zero_decimals(label)}) {
      if (const auto exact = by_id_.find(id); exact != by_id_.end())
        return &entries_[exact->second];
    }
    auto found = ids_in_any_case_.find(label);
    if (!found && !integer_id(label)) found = names_.find(label);
    return found ? &entries_[*found] : nullptr;
  }

  /// The task and the type, as in "3", "3SS" and "A10: FF". Both ends of the link are that task.
  std::optional<Link> parse_head(std::string_view head, bool needs_type) const {
    head = text::trim(head);
    if (const Entry* task = needs_type ? nullptr : find(head)) return Link{task, task};
    const auto type = head.size() > 2 ? link_type(head.substr(head.size() - 2)) : std::nullopt;
    if (!type) return std::nullopt;
    const Entry* task = find(head.substr(0, head.find_last_not_of(" :(", head.size() - 3) + 1));
    return task != nullptr ? std::optional(Link{task, task, *type}) : std::nullopt;
  }

  std::optional<Link> parse(std::string_view item) const {
    item = unwrapped(item, {"''", "\"\""});
    if (const auto link = parse_head(item, false)) return link;
    if (item.ends_with(')')) item.remove_suffix(1);
    if (const auto link = parse_head(item, true)) return link;
    // An exponent or a space before the unit may follow the lag's sign, so try the last few.
    std::size_t sign = item.size();
    for (int tries = 0;
         tries < 3 && sign > 0 && (sign = item.find_last_of("+- ", sign - 1)) != item.npos;
         ++tries) {
      const auto lag = parse_quantity(item.substr(sign), sheet_.separator);
      if (!lag) continue;
      // "1-3" may be a range, and "1 3" a list.
      auto link = parse_head(item.substr(0, sign), item[sign] != '+' && lag->unit == Unit::none);
      if (!link) continue;
      link->lag = *lag;
      return link;
    }
    return std::nullopt;
  }

  const Draft& draft_;
  const Sheet& sheet_;
  const std::vector<Entry>& entries_;
  std::unordered_map<std::string_view, std::size_t> by_id_;
  CaseBlindIndex ids_in_any_case_, names_;
};

}  // namespace

std::vector<Link> read_links(const Draft& draft, const Sheet& sheet, const Outline& outline) {
  const LinkReader reader(draft, sheet, outline.entries);
  std::vector<Link> links;
  for (const Entry& entry : outline.entries) {
    reader.read_cell(entry, sheet.columns.predecessors, links);
    reader.read_cell(entry, sheet.columns.successors, links);
  }
  return links;
}

}  // namespace tauplus::reading::tasks
