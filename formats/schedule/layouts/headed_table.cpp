#include <fmt/format.h>

#include <algorithm>

#include "formats/schedule/columns.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

struct Header {
  std::size_t index = 0;
  /// 0 for columns that are set apart by spaces.
  char separator = 0;
  std::vector<std::string> names;
};

Cells row_cells(const TextLine& line, char separator) {
  return separator != 0 && line.text.find(separator) != std::string_view::npos
             ? split_at(line.text, separator)
             : line.words();
}

bool has_number(const Cells& cells) {
  return std::any_of(cells.begin(), cells.end(),
                     [](std::string_view cell) { return number_in(cell); });
}

/// Makes "Job", "Start", "Time" two names; with `ids`, "Job", "Nr" one.
std::vector<std::string> join_phrases(const Cells& words, bool ids) {
  std::vector<std::string> names;
  for (const std::string_view word : words) {
    const std::vector<std::string> parts = words_of(word);
    const ScheduleField before =
        names.empty() ? ScheduleField::ignored : field_named(names.back(), {}).field;
    const bool continues =
        before == ScheduleField::id
            ? ids && (parts.empty() || is_among(parts[0], "id nr no number name"))
            : before != ScheduleField::ignored && parts.size() == 1 && is_unit_word(parts[0]);
    if (continues) {
      names.back() += " " + std::string(word);
    } else {
      names.emplace_back(word);
    }
  }
  return names;
}

/// Tabs that only line columns up leave empty cells, in the header and in the rows.
bool aligned_by_tabs(const Cells& names, const Cells& row) {
  const auto filled = [](const Cells& cells) {
    return cells.size() - std::count(cells.begin(), cells.end(), "");
  };
  return names.size() != row.size() && filled(names) == filled(row);
}

std::optional<Header> header_at(const Reading& reading, const TextLines& lines, std::size_t index) {
  if (!has_letter(lines[index].text)) return std::nullopt;
  // Of several comments only the last can be the header.
  std::size_t below = index + 1;
  while (!lines[index].comment && below < lines.size() && lines[below].comment) ++below;
  if (below == lines.size() || lines[below].comment) return std::nullopt;
  Header header{.index = index, .separator = separator_of(lines[index].text)};
  Cells names = row_cells(lines[index], header.separator);
  // Periods may head further columns, as in a Gantt chart, but no header begins with a number.
  if (names.empty() || number_in(names[0]) || (names.size() > 1 && number_in(names[1])))
    return std::nullopt;
  if (header.separator == 0 && has_number(names)) return std::nullopt;
  Cells row = row_cells(lines[below], header.separator);
  if (header.separator == '\t' && aligned_by_tabs(names, row)) {
    std::erase(names, "");
    std::erase(row, "");
  }
  if (header.separator != 0) {
    header.names.assign(names.begin(), names.end());
  } else {
    header.names = join_phrases(names, false);
    if (header.names.size() > row.size()) header.names = join_phrases(names, true);
    if (header.names.size() > row.size()) return std::nullopt;
  }
  // pandas and R print no name above their row numbers.
  if (row.size() == header.names.size() + 1 && header.names.size() > 1 &&
      (row[0] == "0" || row[0] == "1" || header.separator == 0) && header.separator != ',' &&
      header.separator != ';') {
    header.names.insert(header.names.begin(), "");
  }
  if (row.size() > header.names.size() && header.separator == 0) return std::nullopt;
  if (!names_times(reading, header.names)) return std::nullopt;
  // A title such as "Start times, run 3" is followed by the header, or names no ids.
  const auto is_id = [&](const std::string& name) {
    return field_named(name, reading.options).field == ScheduleField::id;
  };
  if (!has_number(row) && (names_times(reading, {row.begin(), row.end()}) ||
                           std::none_of(header.names.begin(), header.names.end(), is_id))) {
    return std::nullopt;
  }
  return header;
}

/// A total, a makespan or a remark, as opposed to an activity's row.
bool is_remark(const Reading& reading, const TextLine& line, char separator, const Cells& cells) {
  const auto first =
      std::find_if(cells.begin(), cells.end(), [](std::string_view cell) { return !cell.empty(); });
  if (line.comment || first == cells.end()) return true;
  // Such as a row of units under the header.
  if (is_no_value(*first)) return !has_number(cells);
  if (number_in(*first) || reading.activity_called(*first)) return false;
  // Such as the title "Resource 2" between the rows of a CSV file.
  const bool title = separator != 0 && line.text.find(separator) == std::string_view::npos &&
                     field_named(*first, {}).field != ScheduleField::id;
  if (title && !number_of_id(*first)) return true;
  if (!has_number(cells))
    return !number_of_id(*first) || first->find(' ') != std::string_view::npos;
  return is_summary_label(*first);
}

void add_row(const Reading& reading, const Header& header, const TextLine& line, Cells cells,
             Table& table) {
  const std::size_t width = header.names.size();
  const bool separated =
      header.separator != 0 && line.text.find(header.separator) != std::string_view::npos;
  if (header.separator == '\t' && cells.size() > width) std::erase(cells, "");
  if (cells.size() > width || (cells.size() < width && cells.size() > 1 && !separated)) {
    reading.fail_layout(
        line.number, fmt::format("found {} cells in {}, expected {} as in the header", cells.size(),
                                 excerpt(line.text), width));
  }
  cells.resize(width);
  for (std::size_t k = 0; k < width; ++k) table.columns[k].push_back({cells[k], line.number});
}

Table table_under(const Reading& reading, const TextLines& lines, const Header& header) {
  Table table{header.names, std::vector<Column>(header.names.size()), lines[header.index].number};
  const std::optional<std::size_t> start =
      best_name(reading, header.names, ScheduleField::start, table.line);
  for (std::size_t k = header.index + 1; k < lines.size(); ++k) {
    Cells cells = row_cells(lines[k], header.separator);
    const bool named_row = start && *start > 0 && cells.size() == header.names.size() &&
                           number_in(cells[*start]) && cells.size() > 2 &&
                           has_number({cells.begin(), cells.begin() + *start});
    if (!lines[k].comment &&
        (named_row || !is_remark(reading, lines[k], header.separator, cells))) {
      const bool fits = cells.size() == header.names.size() &&
                        (header.separator != 0 || cells.size() < 2 || number_in(cells[1]));
      const bool is_separated =
          header.separator == 0 || lines[k].text.find(header.separator) != std::string_view::npos;
      // pandas ends with "[32 rows x 4 columns]".
      const bool names_activity = !lines[k].text.starts_with('[') &&
                                  (number_in(cells[0]) || reading.activity_called(cells[0]));
      const bool prose =
          table.columns[0].size() >= reading.real_activities() &&
          (!is_separated ? has_letter(lines[k].text) || !fits : !fits && !names_activity);
      if (!prose) add_row(reading, header, lines[k], std::move(cells), table);
      continue;
    }
    // What follows a heading after the last activity is another table, such as the resources' use.
    const bool complete = table.columns[0].size() >= reading.instance.size();
    // Under a repeated header, the rows may go on or begin anew.
    const bool begins_anew = k + 1 < lines.size() &&
                             lines[k].words() == lines[header.index].words() &&
                             lines[k + 1].words() == lines[header.index + 1].words();
    if (begins_anew ||
        (complete && (header_at(reading, lines, k) || (!lines[k].comment && !has_number(cells)))))
      break;
  }
  return table;
}

/// With no ids the order of the rows decides, which is safe only if we know what every column is.
bool has_ids_or_nothing_else(const Reading& reading, const Header& header, const Candidate& raw) {
  return raw.series.front().ids ||
         std::all_of(header.names.begin(), header.names.end(), [&](const std::string& name) {
           return field_named(name, reading.options).field != ScheduleField::ignored;
         });
}

}  // namespace

Candidates read_headed_table(const Reading& reading, const ScheduleText& file) {
  const TextLines& lines = file.lines();
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const std::optional<Header> header = header_at(reading, lines, k);
    if (!header) continue;
    Table table = table_under(reading, lines, *header);
    if (table.columns[0].empty()) continue;
    // The heading "Starts" may stand above one list across the page.
    if (table.names.size() == 1 && lines[k + 1].text.find('[') != std::string_view::npos) continue;
    Candidate raw = from_named_columns(reading, std::move(table), "a table");
    if (has_ids_or_nothing_else(reading, *header, raw)) return only(std::move(raw));
    if (header->names.size() > 2) {
      reading.refuse(lines[k].number, "found no column of activity ids",
                     {{"one of the columns holds them", {{"id_field", "NAME"}}}});
    }
  }
  return {};
}

}  // namespace tauplus::schedules
