#include "formats/schedule/node_tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/numbering.hpp"

namespace tauplus::schedules {

bool holds_only(const Node& node, bool (Node::*is_kind)() const) {
  return !node.is_scalar() && std::all_of(node.children.begin(), node.children.end(),
                                          [&](const Node& child) { return (child.*is_kind)(); });
}

Cell cell_of(const Node& node) {
  if (!node.is_scalar()) return {node.is_list() ? "[...]" : "{...}", node.line};
  return {node.kind == Node::Kind::null ? "" : std::string_view(node.text), node.line};
}

Series series_of(ScheduleField field, const Node& node) {
  Series series{.field = field};
  if (node.is_map()) series.ids.emplace();
  for (const Node& child : node.children) {
    series.values.push_back(cell_of(child));
    if (node.is_map()) series.ids->push_back({child.key, child.line});
  }
  return series;
}

Table records_table(const Node& records) {
  constexpr std::size_t most_fields = 64;
  Table table{.line = records.line};
  const auto column = [&](const std::string& name) -> Column* {
    const auto k = static_cast<std::size_t>(
        std::find(table.names.begin(), table.names.end(), name) - table.names.begin());
    if (k == table.names.size()) {
      if (k >= most_fields && field_named(name, {}).rank < plain_rank) return nullptr;
      if (k >= 2 * most_fields) return nullptr;
      table.names.push_back(name);
      table.columns.emplace_back(records.children.size());
    }
    return &table.columns[k];
  };
  for (std::size_t row = 0; row < records.children.size(); ++row) {
    const Node& record = records.children[row];
    if (records.is_map()) (*column(""))[row] = {record.key, record.line};
    for (const Node& member : record.children) {
      if (Column* cells = column(member.key)) (*cells)[row] = cell_of(member);
    }
  }
  return table;
}

Table rows_table(const Reading& reading, const Node& rows) {
  const std::size_t keys = rows.is_map() ? 1 : 0;
  const std::size_t width = rows.children.front().children.size();
  Table table{.columns = std::vector<Column>(keys + width), .line = rows.line};
  for (const Node& row : rows.children) {
    if (row.children.size() != width) {
      reading.fail(row.line, fmt::format("found a list of {} values, expected {} as in the first",
                                         row.children.size(), width));
    }
    if (keys > 0) table.columns[0].push_back({row.key, row.line});
    for (std::size_t k = 0; k < width; ++k)
      table.columns[keys + k].push_back(cell_of(row.children[k]));
  }
  return table;
}

Candidate from_rows(const Reading& reading, const Node& rows) {
  const std::size_t width = rows.children.front().children.size();
  if (rows.is_map() || rows.children.size() >= width || !fits_as_list(reading, width) ||
      width == 2) {
    return from_unnamed_columns(reading, rows_table(reading, rows), "column");
  }
  Table table{.line = rows.line};
  for (const Node& row : rows.children) {
    if (row.children.size() != width) reading.fail(row.line, "found lists of different lengths");
    table.columns.push_back(series_of(ScheduleField::start, row).values);
  }
  if (table.columns.size() == 1)
    return from_bare_list(reading, table.columns[0], "a list of starts");
  return from_unnamed_columns(reading, std::move(table), "row");
}

}  // namespace tauplus::schedules
