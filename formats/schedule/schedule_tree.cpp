#include "formats/schedule/schedule_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/forms.hpp"
#include "formats/schedule/node_tables.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/schedule/table.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

/// A map from id to start, perhaps with a makespan among them, or a bare list.
std::optional<RawSchedule> from_scalars(const Reading& reading, const Node& node) {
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
  RawSchedule raw{.form = "a map from id to start", .meaning = ScheduleEvidence::Meaning::assumed};
  raw.series.push_back(std::move(series));
  return raw;
}

/// pandas keys each column by row number, and then the ids are a column like the others.
void take_ids_from(const Reading& reading, const Node& ids, RawSchedule& raw) {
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
std::optional<RawSchedule> from_named_members(const Reading& reading, const Node& map) {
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
  RawSchedule raw{.form = fmt::format("the {} {}", members[*start]->is_map() ? "map" : "list",
                                      excerpt(names[*start]))};
  note_vague_name(names[*start], reading, raw);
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
std::optional<RawSchedule> from_split_table(const Reading& reading, const Node& map) {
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
std::optional<RawSchedule> from_lists_by_time(const Reading& reading, const Node& map) {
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
  return RawSchedule{.series = {series},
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

/// `expected` says that the value's place or name promises starts, so that bare numbers will do.
std::optional<RawSchedule> starts_here(const Reading& reading, const Node& node, bool expected) {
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

bool promises_starts(const Reading& reading, std::string_view key) {
  if (field_named(key, reading.options).field == ScheduleField::start) return true;
  return reading.options.start_field.empty() &&
         is_among(text::lower(key), "schedule solution times best_schedule best_solution");
}

/// Modes that stand beside the member with the starts.
void add_modes_beside(const Reading& reading, const Node& map, RawSchedule& raw) {
  for (const Node& member : map.children) {
    const FieldName name = field_named(member.key, reading.options);
    if (raw.has(ScheduleField::mode) || name.field != ScheduleField::mode || name.rank < 2 ||
        !holds_only(member, &Node::is_scalar) || !fits_as_list(reading, member.children.size())) {
      continue;
    }
    raw.series.push_back(series_of(ScheduleField::mode, member));
    raw.series.back().apart = true;
    raw.form += ", mode in " + excerpt(member.key);
  }
}

/// `path` leads to `node`, with a dot before each key or number.
void search(const Reading& reading, const Node& node, bool expected, const std::string& path,
            std::vector<FoundStarts>& all) {
  if (auto raw = starts_here(reading, node, expected)) {
    all.push_back(
        {std::move(*raw), node.is_map() ? std::vector{&node} : std::vector<const Node*>{}, path});
    return;
  }
  for (std::size_t k = 0; k < node.children.size(); ++k) {
    const Node& child = node.children[k];
    if (child.is_scalar() || child.key == "meta" || child.key == "explanation") continue;
    const std::string inner = path + '.' + (node.is_map() ? child.key : std::to_string(k + 1));
    const bool selected =
        !reading.options.select.empty() && inner.ends_with('.' + reading.options.select);
    const std::size_t before = all.size();
    search(reading, child, selected || (node.is_map() && promises_starts(reading, child.key)),
           inner, all);
    for (std::size_t n = before; n < all.size() && node.is_map(); ++n) {
      all[n].maps.insert(all[n].maps.begin(), &node);
      all[n].raw.form += " under " + excerpt(child.key);
      add_modes_beside(reading, node, all[n].raw);
    }
  }
}

}  // namespace

std::optional<FoundStarts> find_starts(const Reading& reading, const Node& node) {
  constexpr std::size_t most_named = 8;
  std::vector<FoundStarts> all;
  search(reading, node, true, "", all);
  if (const std::string& select = reading.options.select; !select.empty()) {
    std::erase_if(all, [&](const FoundStarts& one) {
      return (one.path + '.').find('.' + select + '.') == std::string::npos;
    });
    if (all.empty()) reading.fail(0, "found no schedule under " + excerpt(select));
  }
  if (all.size() < 2) return all.empty() ? std::nullopt : std::optional(std::move(all[0]));
  std::vector<PossibleReading> readings;
  for (std::size_t k = 0; k < std::min(all.size(), most_named); ++k) {
    const std::string path = plain_line(all[k].path.substr(1));
    readings.push_back({fmt::format("you mean {}", excerpt(path)), {{"select", path}}});
  }
  reading.refuse(0, fmt::format("found {} schedules, expected one in a file", all.size()),
                 readings);
}

bool is_statement_key(std::string_view key) {
  return names_makespan(key) || is_among(key, "status lower_bound instance format version");
}

}  // namespace tauplus::schedules
