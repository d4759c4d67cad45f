#include <algorithm>
#include <map>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/results/table_layouts.hpp"

namespace tauplus::schedules {
namespace {

struct LongHeader {
  TextLine line;
  char separator = 0;
  /// The columns that tell one schedule from another, the instance's first.
  std::vector<std::size_t> keys;
  /// Which of the keys is the set of instances.
  std::optional<std::size_t> set;
  std::string_view set_column;

  Cells cells_of(const TextLine& row) const { return split_at(row.text, separator); }
};

std::optional<LongHeader> as_long_header(const TextLine& line) {
  if (line.text.find_first_of("0123456789{") != std::string_view::npos) return std::nullopt;
  LongHeader header{.line = line, .separator = separator_of(line.text)};
  const Cells names = header.cells_of(line);
  const auto has = [&](ScheduleField field) {
    return std::any_of(names.begin(), names.end(),
                       [&](std::string_view name) { return field_named(name, {}).field == field; });
  };
  const auto instance = std::find_if(names.begin(), names.end(), names_instance_column);
  if (instance == names.end() || !has(ScheduleField::id) || !has(ScheduleField::start))
    return std::nullopt;
  header.keys.push_back(instance - names.begin());
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (names_set_column(names[k])) {
      header.set = header.keys.size();
      header.set_column = names[k];
    }
    if (names_set_column(names[k]) ||
        is_among(joined_words(names[k]), "solver algorithm method seed run"))
      header.keys.push_back(k);
  }
  return header;
}

std::optional<LongHeader> find_long_header(std::string_view content) {
  const TextLines head = content_lines(content.substr(0, table_head_bytes));
  for (std::size_t k = 0; k + 1 < head.size(); ++k) {
    std::optional<LongHeader> header = as_long_header(head[k]);
    // A sentence may have these words too, but not as many as the line below has cells.
    if (header && header->cells_of(head[k]).size() == header->cells_of(head[k + 1]).size())
      return header;
  }
  return std::nullopt;
}

}  // namespace

std::optional<ResultsTable> read_long_table(std::string_view content) {
  const std::optional<LongHeader> header = find_long_header(content);
  if (!header) return std::nullopt;
  TextLines lines = content_lines(content);
  ResultsTable table;
  std::map<Cells, std::size_t> row_of;
  std::size_t current = 0;
  const std::size_t width = header->cells_of(header->line).size();
  for (const TextLine& line : lines) {
    // Files that were joined repeat the header.
    if (line.number <= header->line.number || line.comment || line.text == header->line.text)
      continue;
    const Cells cells = header->cells_of(line);
    Cells key;
    for (const std::size_t k : header->keys) key.push_back(k < cells.size() ? cells[k] : "");
    // A remark, or a row under a merged cell, stays with the rows above it.
    if (table.rows.empty() || (!key[0].empty() && cells.size() > 2 && cells.size() <= width)) {
      const auto [entry, added] = row_of.emplace(key, table.rows.size());
      if (added)
        table.rows.push_back({.line = line.number,
                              .id = key[0],
                              .lines = {header->line},
                              .set = header->set ? key[*header->set] : "",
                              .set_column = header->set_column});
      current = entry->second;
    }
    table.rows[current].lines.push_back(line);
  }
  if (table.rows.empty()) return std::nullopt;
  // What stands around a single schedule, such as its makespan, is about it.
  if (table.rows.size() == 1) table.rows[0].lines = std::move(lines);
  return table;
}

}  // namespace tauplus::schedules
