#include "formats/schedule/node_starts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "formats/schedule/claims.hpp"
#include "formats/schedule/columns.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/node_tables.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

/// A map from id to start, perhaps with a makespan among them, or a bare list.
std::optional<Candidate> from_scalars(const Reading& reading, const Node& node) {
  if (node.is_list())
    return from_bare_list(reading, series_of(ScheduleField::start, node).values,
                          "a list of starts");
  Series series{.ids = Column{}};
  for (const Node& member : node.children) {
    if (!number_in(member.key) && !reading.activity_called(member.key) &&
        (is_statement_key(text::lower(member.key)) || is_summary_label(member.key))) {
      continue;
    }
    series.ids->push_back({member.key, member.line});
    series.values.push_back(cell_of(member));
  }
  if (series.values.empty() || !best_matching(reading, *series.ids).plausible())
    return std::nullopt;
  Candidate raw{.form = "a map from id to start", .meaning = ScheduleEvidence::Meaning::assumed};
  raw.series.push_back(std::move(series));
  return raw;
}

/// pandas keys each column by row number, and then the ids are a column like the others.
void take_ids_from(const Reading& reading, const Node& ids, Candidate& raw) {
  std::unordered_map<std::string_view, Cell> by_row;
  for (const Node& id : ids.children) by_row[id.key] = cell_of(id);
  for (Series& series : raw.series) {
    if (series.values.size() != ids.children.size()) {
      if (&series != raw.series.data()) continue;
      reading.fail(ids.line, fmt::format("found {} ids for {} starts", ids.children.size(),
                                         series.values.size()));
    }
    if (ids.is_list()) series.ids = series_of(ScheduleField::id, ids).values;
    if (ids.is_list() || !series.ids) continue;
    for (Cell& key : *series.ids) key = by_row.contains(key.text) ? by_row[key.text] : key;
  }
  raw.form += ", id in " + excerpt(ids.key);
}

/// Ascending starts beside a list such as "sequence" may follow that list, or the instance.
void require_no_order_beside(const Reading& reading, const std::vector<const Node*>& members,
                             const Series& starts) {
  if (starts.ids || reading.options.order || !is_ascending(starts.values)) return;
  for (const Node* member : members) {
    if (!member->is_list() || member->children.size() != starts.values.size()) continue;
    const Column order = series_of(ScheduleField::id, *member).values;
    if (is_ascending(order) || !best_matching(reading, order).flawless()) continue;
    reading.refuse(member->line, excerpt(member->key) + " is an order of the activities",
                   {{"the starts follow it", {{"id_field", member->key}}},
                    {"they follow the instance's order, remove that list", {}}});
  }
}

/// Members such as "starts" and "modes", each a map or a list of numbers.
std::optional<Candidate> from_named_members(const Reading& reading, const Node& map) {
  std::vector<const Node*> members;
  std::vector<std::string> names;
  for (const Node& member : map.children) {
    const bool numbers = holds_only(member, &Node::is_scalar) ||
                         (!member.is_scalar() && member.children[0].is_scalar() &&
                          field_named(member.key, {}).rank == plain_rank);
    if (!numbers || reading.instance.find(member.key)) continue;
    members.push_back(&member);
    names.push_back(member.key);
  }
  const auto start = best_name(reading, names, ScheduleField::start, map.line);
  if (!start) return std::nullopt;
  Candidate raw{.form = fmt::format("the {} {}", members[*start]->is_map() ? "map" : "list",
                                    excerpt(names[*start]))};
  note_name(names[*start], reading, raw);
  raw.series.push_back(series_of(ScheduleField::start, *members[*start]));
  for (const ScheduleField field :
       {ScheduleField::finish, ScheduleField::mode, ScheduleField::duration}) {
    const auto k = best_name(reading, names, field, map.line);
    if (!k || members[*k]->children.empty()) continue;
    raw.series.push_back(series_of(field, *members[*k]));
    raw.series.back().apart = members[*start]->is_map();
    raw.form += fmt::format(", {} in {}", field_word(field), excerpt(names[*k]));
  }
  const auto ids = best_name(reading, names, ScheduleField::id, map.line);
  if (ids && !reading.options.order && members[*ids]->kind == members[*start]->kind)
    take_ids_from(reading, *members[*ids], raw);
  require_no_order_beside(reading, members, raw.series.front());
  return raw;
}

/// pandas's "split" layout.
std::optional<Candidate> from_split_table(const Reading& reading, const Node& map) {
  const Node* names = map.find("columns");
  const Node* data = map.find("data");
  if (names == nullptr || data == nullptr || data->children.empty() ||
      !holds_only(*data, &Node::is_list))
    return std::nullopt;
  Table table = rows_table(reading, *data);
  for (const Node& name : names->children) table.names.push_back(name.text);
  if (table.names.size() != table.columns.size()) return std::nullopt;
  if (const Node* index = map.find("index");
      index != nullptr && index->children.size() == data->children.size()) {
    table.names.emplace_back();
    table.columns.push_back(series_of(ScheduleField::id, *index).values);
  }
  return from_named_columns(reading, std::move(table), "a table");
}

/// A map from each time to the activities that start then.
std::optional<Candidate> from_lists_by_time(const Reading& reading, const Node& map) {
  if (!map.is_map() || !holds_only(map, &Node::is_list)) return std::nullopt;
  Series series{.ids = Column{}};
  for (const Node& list : map.children) {
    if (!number_in(list.key)) return std::nullopt;
    for (const Node& id : list.children) series.ids->push_back(cell_of(id));
    series.values.resize(series.ids->size(), {list.key, list.line});
  }
  if (series.values.size() <= map.children.size() ||
      !best_matching(reading, *series.ids).flawless())
    return std::nullopt;
  return Candidate{.series = {series},
                   .form = "a map from each time to its activities",
                   .meaning = ScheduleEvidence::Meaning::assumed};
}

bool has_scalar_time(const Reading& reading, const Node& record) {
  std::vector<std::string> names;
  for (const Node& member : record.children) {
    if (member.is_scalar()) names.push_back(member.key);
  }
  return names_times(reading, names);
}

}  // namespace

std::optional<Candidate> starts_here(const Reading& reading, const Node& node, bool expected) {
  if (node.is_map()) {
    if (auto raw = from_split_table(reading, node)) return raw;
    if (auto raw = from_named_members(reading, node)) return raw;
  }
  if (node.children.empty()) return std::nullopt;
  if (holds_only(node, &Node::is_map)) {
    const auto timed =
        std::count_if(node.children.begin(),
                      node.children.begin() + std::min<std::size_t>(node.children.size(), 4),
                      [&](const Node& record) { return has_scalar_time(reading, record); });
    const bool many =
        2 * node.children.size() > reading.real_activities() && node.children.size() > 1;
    const bool flat =
        std::all_of(node.children.begin(), node.children.end(),
                    [](const Node& record) { return holds_only(record, &Node::is_scalar); });
    if ((timed > 0 && (many || expected)) || (many && flat && expected && node.is_list())) {
      return from_named_columns(reading, records_table(node), "records");
    }
  }
  if (!expected) return std::nullopt;
  if (auto raw = from_lists_by_time(reading, node)) return raw;
  if (holds_only(node, &Node::is_scalar)) return from_scalars(reading, node);
  const bool by_id =
      node.is_list() || best_matching(reading, *series_of(ScheduleField::id, node).ids).plausible();
  if (holds_only(node, &Node::is_list) && by_id) return from_rows(reading, node);
  return std::nullopt;
}

}  // namespace tauplus::schedules
