#include <fmt/format.h>

#include "formats/schedule/columns.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::schedules {
namespace {

/// The words between the last <tag> and its end, without the `v` that may begin each line.
Column content_of(const TextLines& lines, std::string_view tag) {
  const std::string open = fmt::format("<{}>", tag), close = fmt::format("</{}>", tag);
  Column words, last;
  bool inside = false;
  for (const TextLine& line : lines) {
    std::string_view text = line.text.substr(line.text.starts_with("v ") ? 2 : 0);
    if (const std::size_t at = text.rfind(open); at != text.npos) {
      text.remove_prefix(at + open.size());
      words.clear();
      inside = true;
    }
    if (!inside) continue;
    const std::size_t end = text.find(close);
    for (const std::string_view word : split_at(text.substr(0, end), table::any_blanks))
      words.push_back({word, line.number});
    inside = end == text.npos;
    if (!inside) last.swap(words);
  }
  return last;
}

/// "0x3" is three zeros.
Column unpacked_values(const Column& packed, std::size_t most) {
  Column values;
  for (const Cell& cell : packed) {
    const std::size_t times = cell.text.find('x');
    const auto count = times == cell.text.npos ? 1 : whole_number_in(cell.text.substr(times + 1));
    if (count < 1 || count > static_cast<std::int64_t>(most - values.size())) return {};
    values.resize(values.size() + count.value_or(1), {cell.text.substr(0, times), cell.line});
  }
  return values;
}

}  // namespace

Candidates read_instantiation(const Reading& reading, const ScheduleText& file) {
  const auto first = std::ranges::find_if(file.lines(), [](const TextLine& line) {
    return line.text.find("<instantiation") != std::string_view::npos;
  });
  if (first == file.lines().end()) return {};
  const Column names = content_of(file.lines(), "list");
  const Column values = unpacked_values(content_of(file.lines(), "values"),
                                        names.size() + 8 * reading.instance.size());
  // `s[]` stands for a whole array, and the arrays are taken to be equally long.
  const auto is_array = [](const Cell& name) { return name.text.ends_with("[]"); };
  const auto arrays = static_cast<std::size_t>(std::ranges::count_if(names, is_array));
  const std::size_t in_arrays = values.size() - (names.size() - arrays);
  if (values.empty() || values.size() < names.size() ||
      (arrays == 0 ? in_arrays : in_arrays % arrays) != 0) {
    reading.fail(first->number, fmt::format("found {} values for {} names of variables",
                                            values.size(), names.size()));
  }
  Table table{.line = first->number};
  auto value = values.begin();
  for (const Cell& name : names) {
    const std::string stem(name.text.substr(0, name.text.find('[')));
    if (table.names.empty() || table.names.back() != stem) {
      table.names.push_back(stem);
      table.columns.emplace_back();
    }
    for (std::size_t k = is_array(name) ? in_arrays / arrays : 1; k > 0; --k)
      table.columns.back().push_back(*value++);
  }
  // A model lists its starts first, whatever it calls them.
  const std::optional<std::size_t> named =
      best_name(reading, table.names, ScheduleField::start, table.line);
  const std::size_t starts = named.value_or(0);
  Candidate found{
      .series = {{ScheduleField::start, table.columns[starts]}},
      .form = "the last XCSP3 instantiation, with starts in " + excerpt(table.names[starts]),
      .meaning = named ? ScheduleEvidence::Meaning::named : ScheduleEvidence::Meaning::guessed,
      .label = named ? "" : table.names[starts],
      .name = table.names[starts],
      .uses_all_from = first->number};
  if (const auto modes = best_name(reading, table.names, ScheduleField::mode, table.line))
    found.series.push_back({ScheduleField::mode, table.columns[*modes], std::nullopt, true});
  for (std::size_t k = 0; k < table.names.size(); ++k) {
    if (k != starts && table.columns[k].size() == table.columns[starts].size())
      found.unused_columns.emplace_back(table.names[k], table.columns[k]);
  }
  return only(std::move(found));
}

}  // namespace tauplus::schedules
