#include <algorithm>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/schedule/results/table_layouts.hpp"

namespace tauplus::schedules {
namespace {

/// Where each part of a result stands. The defaults are Ghent's, which need no header.
struct WideLayout {
  char separator = 0;
  std::size_t width = 5;
  std::size_t id = 0;
  std::optional<std::size_t> type = 1;
  std::optional<std::size_t> value = 2;
  std::optional<std::size_t> modes;
  std::optional<std::size_t> set;
  std::string_view set_column;
  /// Its numbers may spread over further cells.
  std::size_t solution = 4;
  /// Empty if there is none.
  std::string_view header;
  Cells names;
};

bool is_result_type(std::string_view type) {
  return is_among(joined_words(type),
                  "optimal heuristic upperbound lowerbound feasible infeasible ub lb");
}

bool is_ghent_row(const Cells& cells) {
  return cells.size() >= 3 && is_result_type(cells[1]) && number_in(cells[2]);
}

std::optional<WideLayout> layout_under(const TextLine& header, char separator) {
  const Cells names = split_at(header.text, separator);
  const auto first = [&](const auto& fits) -> std::optional<std::size_t> {
    const auto found = std::find_if(names.begin(), names.end(), fits);
    if (found == names.end()) return std::nullopt;
    return found - names.begin();
  };
  const auto column = [&](std::string_view words) {
    return first([&](std::string_view name) { return is_among(joined_words(name), words); });
  };
  WideLayout layout{
      .separator = separator, .width = names.size(), .header = header.text, .names = names};
  layout.type = column("type status");
  layout.value = first(names_makespan);
  if (!layout.value) layout.value = column("value");
  layout.modes = column("modes");
  layout.set = first(names_set_column);
  if (layout.set) layout.set_column = names[*layout.set];
  auto id = first(names_instance_column);
  if (!id && layout.value) id = column("id name");
  auto solution = column("starts starttimes startingtimes");
  if (!solution) solution = column("solution schedule order sequence permutation activitylist");
  if (!solution && id == 0 && layout.type == 1 && layout.value == 2 && column("time") == 3) {
    solution = 4;
    layout.width = 5;
  }
  if (!id || !solution) return std::nullopt;
  layout.id = *id;
  layout.solution = *solution;
  return layout;
}

ResultRow result_row(const WideLayout& layout, const TextLine& line, const Cells& cells) {
  const std::size_t spread = cells.size() - std::min(cells.size(), layout.width);
  const auto cell = [&](std::optional<std::size_t> column) -> std::string_view {
    if (!column) return {};
    const std::size_t k = *column + (*column > layout.solution ? spread : 0);
    return k < cells.size() && !is_no_value(cells[k]) && cells[k] != "[]" ? cells[k] : "";
  };
  ResultRow row{line.number,        cell(layout.id),       cell(layout.type),
                cell(layout.value), cell(layout.solution), cell(layout.modes)};
  row.set = cell(layout.set);
  row.set_column = layout.set_column;
  for (std::size_t k = 0; k < std::min(layout.names.size(), layout.width); ++k) {
    if (k != layout.solution && k != layout.modes &&
        cell(k).find_first_of(" ,;") != std::string_view::npos)
      row.other_cells.emplace_back(layout.names[k], cell(k));
  }
  if (spread > 0) {
    const std::string_view last = cells[layout.solution + spread];
    std::size_t begin = cells[layout.solution].data() - line.text.data();
    std::size_t end = last.data() + last.size() - line.text.data();
    if (begin > 0 && line.text[begin - 1] == '"') --begin;
    if (end < line.text.size() && line.text[end] == '"') ++end;
    row.solution = line.text.substr(begin, end - begin);
  }
  return row;
}

/// `id,value,starts` may as well head one schedule, with a single start in each row.
bool holds_lists(const WideLayout& layout, const TextLines& lines, std::size_t below) {
  if (layout.type && layout.value == 2 && layout.solution == 4) return true;
  return std::any_of(lines.begin() + below, lines.end(), [&](const TextLine& line) {
    const Cells numbers =
        split_loosely(result_row(layout, line, split_at(line.text, layout.separator)).solution);
    return numbers.size() > 2 && number_in(numbers[0]);
  });
}

std::optional<WideLayout> find_wide_layout(std::string_view content) {
  const TextLines head = content_lines(content.substr(0, table_head_bytes));
  for (std::size_t k = 0; k < head.size(); ++k) {
    const std::string_view line = head[k].text;
    const char separator = has_letter(line) ? separator_of(line) : '\0';
    if (separator == 0) continue;
    if (line.find_first_of("0123456789{") == std::string_view::npos) {
      const std::optional<WideLayout> layout = layout_under(head[k], separator);
      if (layout) return holds_lists(*layout, head, k + 1) ? layout : std::nullopt;
    }
    const Cells cells = split_at(line, separator);
    if (!head[k].comment && cells.size() >= 4 && is_ghent_row(cells))
      return WideLayout{.separator = separator};
  }
  return std::nullopt;
}

bool is_aside(const TextLine& line, const Cells& cells) {
  const bool prose =
      cells.size() == 1 && !number_of_id(cells[0]) && cells[0].find(' ') != std::string_view::npos;
  return line.comment || cells[0].starts_with('#') || prose ||
         (is_among(joined_words(cells[0]), "total sum average mean") && !is_ghent_row(cells));
}

}  // namespace

std::optional<ResultsTable> read_wide_table(std::string_view content) {
  const std::optional<WideLayout> layout = find_wide_layout(content);
  if (!layout) return std::nullopt;
  ResultsTable table;
  bool begun = false;
  for (const TextLine& line : content_lines(content)) {
    const Cells cells = split_at(line.text, layout->separator);
    const bool header = line.text == layout->header;
    begun = begun || header || (layout->header.empty() && !line.comment && is_ghent_row(cells));
    if (!begun || header || is_aside(line, cells)) continue;
    ResultRow row = result_row(*layout, line, cells);
    const bool says_why =
        layout->type ? has_letter(row.type) && (cells.size() >= 3 || is_result_type(row.type))
                     : cells.size() > 1;
    if (row.solution.empty() && says_why) {
      table.bound_only.push_back(row.set);
    } else {
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

}  // namespace tauplus::schedules
