#include "formats/schedule/table_rows.hpp"

#include <algorithm>
#include <unordered_map>

#include "formats/schedule/field_names.hpp"

namespace tauplus::schedules {
namespace {

void keep_rows(Table& table, const std::vector<std::size_t>& rows) {
  for (Column& column : table.columns) {
    Column kept;
    kept.reserve(rows.size());
    for (const std::size_t row : rows) kept.push_back(column[row]);
    column = std::move(kept);
  }
}

Cells ids_in_cell(const Reading& reading, std::string_view cell) {
  if (whole_number_in(cell) || reading.activity_called(cell)) return {cell};
  const Cells parts = split_loosely(cell);
  const bool all_ids = std::all_of(parts.begin(), parts.end(), [&](std::string_view part) {
    return integer_id(part) || reading.activity_called(part);
  });
  return all_ids ? parts : Cells{cell};
}

}  // namespace

void split_shared_rows(const Reading& reading, Table& table, std::size_t ids) {
  Column single;
  std::vector<std::size_t> rows;
  bool shared = false;
  for (std::size_t row = 0; row < table.columns[ids].size(); ++row) {
    const Cell& cell = table.columns[ids][row];
    const Cells parts = ids_in_cell(reading, cell.text);
    shared = shared || parts.size() > 1;
    for (const std::string_view id : parts) single.push_back({id, cell.line});
    rows.resize(single.size(), row);
  }
  if (!shared) return;
  keep_rows(table, rows);
  table.columns[ids] = std::move(single);
}

Column merge_agreeing_rows(const Reading& reading, Table& table, std::size_t ids) {
  std::vector<std::size_t> read;
  std::vector<std::size_t> ignored;
  for (std::size_t k = 0; k < table.names.size(); ++k) {
    const ScheduleField field = field_named(table.names[k], reading.options).field;
    if (field != ScheduleField::id) (field == ScheduleField::ignored ? ignored : read).push_back(k);
  }
  Column merged;
  if (ignored.empty()) return merged;
  std::unordered_map<std::string_view, std::size_t> first_row;
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < table.columns[ids].size(); ++row) {
    const std::size_t first = first_row.emplace(table.columns[ids][row].text, row).first->second;
    const auto agrees = [&](std::size_t k) {
      return table.columns[k][first].text == table.columns[k][row].text;
    };
    if (std::all_of(ignored.begin(), ignored.end(), agrees) ||
        !std::all_of(read.begin(), read.end(), agrees)) {
      rows.push_back(row);
    } else {
      merged.push_back(table.columns[ids][row]);
    }
  }
  if (!merged.empty()) keep_rows(table, rows);
  return merged;
}

}  // namespace tauplus::schedules
