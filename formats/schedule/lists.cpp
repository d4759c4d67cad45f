#include "formats/schedule/lists.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/mode_numbering.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus::schedules {
namespace {

void append_cells(Column& values, std::string_view part, std::size_t line) {
  for (const std::string_view cell : split_loosely(part)) values.push_back({cell, line});
}

void split_pairs(NamedList& list) {
  Column values;
  list.ids.emplace();
  for (std::size_t k = 0; k + 1 < list.values.size(); k += 2) {
    list.ids->push_back(list.values[k]);
    values.push_back(list.values[k + 1]);
  }
  list.values = std::move(values);
}

bool opens_row(std::string_view line) {
  return line.starts_with('[') || line.starts_with('{');
}

/// `name = [...]` over any number of lines, as in `start = array1d(1..3, [0, 4, 0]);`.
std::optional<NamedList> bracketed_list(const Reading& reading, const TextLines& lines,
                                        std::size_t& index) {
  std::string_view rest = lines[index].text;
  const std::size_t open = rest.find_first_of("[{");
  if (open == std::string_view::npos || open == 0) return std::nullopt;
  const char closer = rest[open] == '[' ? ']' : '}';
  const std::size_t mark = rest.substr(0, open).find_last_of("=:");
  // `start[3] = 12` is one value and no list.
  if (mark == std::string_view::npos && rest[open - 1] != ' ') return std::nullopt;
  NamedList list{.name = std::string(trim_cell(rest.substr(0, std::min(mark, open)))),
                 .line = lines[index].number};
  if (const std::size_t type = list.name.rfind(':'); type != std::string::npos)
    list.name.erase(0, type + 1);
  rest.remove_prefix(open + 1);
  bool pairs = false;
  for (std::size_t k = index; k < lines.size(); ++k) {
    if (k > index) rest = lines[k].text;
    // The next list begins, so this one was never closed.
    if (k > index && !opens_row(rest) && rest.find_first_of("[{") != std::string_view::npos) break;
    const std::size_t close = rest.rfind(closer);
    rest = rest.substr(0, close);
    pairs = pairs || rest.find_first_of(":([") != std::string_view::npos;
    append_cells(list.values, rest, lines[k].number);
    if (close == std::string_view::npos) continue;
    if (pairs && list.values.size() % 2 != 0) return std::nullopt;
    if (pairs) split_pairs(list);
    index = k;
    return list;
  }
  if (field_named(list.name, reading.options).field != ScheduleField::start) return std::nullopt;
  reading.fail(list.line, fmt::format("the list {} has no closing {}", excerpt(list.name), closer));
}

/// `Starts: 0 4 0`, `start,0,4,0`, or the name on a line of its own above the numbers.
std::optional<NamedList> plain_list(const Reading& reading, const TextLines& lines,
                                    std::size_t& index) {
  const TextLine& line = lines[index];
  const char separator = separator_of(line.text);
  Cells cells = separator == 0 ? Cells{} : split_at(line.text, separator);
  if (cells.size() < 3 || field_named(cells[0], reading.options).field == ScheduleField::ignored ||
      split_loosely(cells[0]).size() > words_of(cells[0]).size()) {
    cells = line.words();
  }
  if (cells.empty() || number_in(cells[0]) || reading.activity_called(cells[0]))
    return std::nullopt;
  const auto first = std::find_if(cells.begin() + 1, cells.end(), [&](std::string_view cell) {
    return number_in(cell) || reading.activity_called(cell) || is_unscheduled_mark(cell);
  });
  NamedList list{.values = column_of({first, cells.end()}, line.number), .line = line.number};
  for (auto word = cells.begin(); word != first; ++word)
    list.name += (list.name.empty() ? "" : " ") + std::string(*word);
  const bool below =
      list.values.empty() && index + 1 < lines.size() && !has_letter(lines[index + 1].text);
  if (below) append_cells(list.values, lines[index + 1].text, lines[index + 1].number);
  if (list.values.size() < std::max<std::size_t>(reading.real_activities() / 2, 3) ||
      (below && !fits_as_list(reading, list.values.size()))) {
    return std::nullopt;
  }
  // A heading above ids and starts names neither row, and a sentence is no list.
  if (below && index + 2 < lines.size() && !has_letter(lines[index + 2].text)) return std::nullopt;
  const auto is_word = [&](const Cell& cell) {
    return field_named(cell.text, {}).rank >= 2 && !reading.activity_called(cell.text) &&
           !number_of_id(cell.text);
  };
  if (std::any_of(list.values.begin(), list.values.end(), is_word)) return std::nullopt;
  index += below ? 1 : 0;
  return list;
}

/// Moves `index` to the list's last line.
std::optional<NamedList> list_at(const Reading& reading, const TextLines& lines,
                                 std::size_t& index) {
  if (lines[index].comment || !has_letter(lines[index].text)) return std::nullopt;
  if (auto list = bracketed_list(reading, lines, index)) return list;
  return plain_list(reading, lines, index);
}

}  // namespace

std::vector<NamedList> named_lists(const Reading& reading, const TextLines& lines, bool strict) {
  std::vector<NamedList> lists;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    try {
      if (auto list = list_at(reading, lines, k)) lists.push_back(std::move(*list));
    } catch (const Error&) {
      if (strict) throw;
    }
  }
  return lists;
}

void add_listed_modes(const Reading& reading, const TextLines& lines, Candidate& candidate) {
  for (std::size_t k = 0; k < lines.size() && !candidate.has(ScheduleField::mode); ++k) {
    if (!has_letter(lines[k].text) ||
        (!reading.options.expects_modes &&
         text::lower(lines[k].text).find("mode") == std::string::npos))
      continue;
    const std::optional<NamedList> list = list_at(reading, lines, k);
    if (!list || !fits_as_modes(reading, list->values)) continue;
    const FieldName name = field_named(list->name, reading.options);
    // A Boolean for each mode can mean nothing else.
    if ((name.field != ScheduleField::mode || name.rank < 2) &&
        !(reading.options.expects_modes && flags_each_mode(reading, list->values)))
      continue;
    candidate.series.push_back({ScheduleField::mode, list->values, list->ids, true});
    candidate.form += ", mode in " + excerpt(list->name);
  }
}

}  // namespace tauplus::schedules
