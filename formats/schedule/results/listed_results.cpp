#include <algorithm>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/results/results_table.hpp"
#include "formats/schedule/results/table_layouts.hpp"

namespace tauplus {
namespace schedules {
namespace {

std::optional<ResultsTable> listed_rows(std::string_view content,
                                        const std::function<bool(std::string_view)>& is_instance) {
  constexpr std::size_t fewest_numbers = 3;
  ResultsTable table;
  bool any_instance = false;
  std::size_t other_lines = 0;
  for (const TextLine& line : content_lines(content)) {
    const Cells& words = line.words();
    if (line.comment || words.empty()) continue;
    // Then the name above it is a title.
    if (number_in(words[0])) return std::nullopt;
    const auto first = std::find_if(words.begin(), words.end(),
                                    [](std::string_view word) { return number_in(word); });
    const bool known = is_instance(words[0]);
    if (static_cast<std::size_t>(words.end() - first) < fewest_numbers ||
        !number_in(words.back())) {
      if (known) table.bound_only.emplace_back();
      other_lines += !known && first != words.end() && !is_summary_label(line.text) ? 1 : 0;
      continue;
    }
    if (!known && field_named(words[0], {}).field != ScheduleField::ignored) return std::nullopt;
    if (!known && is_summary_label(words[0])) continue;
    any_instance = any_instance || known;
    ResultRow row{.line = line.number, .id = words[0], .unlabelled = true};
    const std::size_t open = line.text.find_first_of("[{");
    row.solution = line.text.substr(std::min<std::size_t>(open, first->data() - line.text.data()));
    if (open != std::string_view::npos) {
      // A figure with decimals is a run time, and of two whole ones either may be the makespan.
      Cells figures = split_loosely(line.text.substr(0, open));
      std::erase_if(figures, [](std::string_view word) { return !integer_id(word); });
      if (figures.size() == 1) row.value = figures[0];
      row.solution = line.text.substr(open, line.text.find_last_of("]}") - open + 1);
    }
    table.rows.push_back(row);
  }
  // Above a line for each activity, the name and its figures are a title too.
  return any_instance && other_lines <= table.rows.size() + 1 ? std::optional(table) : std::nullopt;
}

}  // namespace
}  // namespace schedules

std::optional<ResultsTable> read_listed_results(
    const Source& source, const std::function<bool(std::string_view)>& is_instance) {
  // Its head spares us the lines of a large file of another kind.
  const std::string_view head =
      std::string_view(source.text).substr(0, schedules::table_head_bytes);
  if (!schedules::listed_rows(head.substr(0, head.find_last_of("0123456789]") + 1), is_instance))
    return std::nullopt;
  return schedules::listed_rows(source.text, is_instance);
}

}  // namespace tauplus
