#include "formats/instance/other_kinds.hpp"

#include <algorithm>

#include "formats/table/cells.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace {

/// A file shows what it is in so many bytes.
constexpr std::size_t telling_size = 4000;

std::size_t word_count(std::string_view line) {
  return table::split_loosely(line).size();
}

/// With Patterson's two counts, or with ProGen/max's header and its activity 0.
bool begins_as_instance(std::string_view rows) {
  std::string_view rest = rows;
  const std::size_t width = word_count(text::take_line(rest));
  return (width == 2 && !is_even_table(rows)) || (width == 4 && text::trim(rest).starts_with('0'));
}

}  // namespace

bool is_bounds_table(std::string_view whole, const Recognised& found) {
  if (found.layout != Layout::number_rows && found.layout != Layout::unknown) return false;
  const bool has_rows = found.layout == Layout::number_rows;
  if (has_rows && begins_as_instance(whole.substr(found.start, telling_size))) return false;
  const std::string title =
      text::lower(whole.substr(0, std::min(has_rows ? found.start : whole.size(), telling_size)));
  for (std::string_view rest = title; !rest.empty();) {
    const std::string_view line = text::take_line(rest);
    if (!text::contains_any(line, {"bound", "makespan", "optimum", "best known", "best_known"}))
      continue;
    // Without rows of numbers, only a heading counts, and no comment or figure such as "makespan
    // 9".
    const bool is_heading = !table::has_digit(line) && line.find_first_of("#%/") != 0;
    if (has_rows || (is_heading && table::has_digit(whole.substr(title.size() - rest.size()))))
      return true;
  }
  return false;
}

bool is_even_table(std::string_view whole) {
  std::size_t rows = 0, width = 0;
  for (std::string_view rest = whole; !rest.empty();) {
    const std::string_view line = text::trim(text::take_line(rest));
    if (!table::has_digit(line) || line[0] == '#' || line.find(':') != std::string_view::npos)
      continue;
    if (rows++ > 0 && word_count(line) != width) return false;
    width = word_count(line);
  }
  return rows >= 3 && width >= 2;
}

std::string_view other_kind(std::string_view whole, const Recognised& found) {
  const std::string head = text::lower(text::trim(whole).substr(0, telling_size));
  if (head.starts_with('<') && text::contains_any(head, {"schemas.microsoft.com/project"})) {
    return "found Microsoft Project XML, whose calendars and dates no instance holds; expected "
           "its task table, saved as CSV";
  }
  if (head.starts_with("ermhdr") || head.starts_with("mpx,") || head.starts_with("mpx;") ||
      (head.starts_with('<') && text::contains_any(head, {"<project", "<apibusinessobjects"}))) {
    return "found a planning program's own file (XML, XER or MPX), expected its task table, saved "
           "as CSV";
  }
  if (found.layout == Layout::unknown && text::contains_any("\n" + head, {"\nbase:", "\nbase."})) {
    return "found a family's config, expected an instance; generate the family from it first";
  }
  if (found.layout == Layout::dzn) {
    std::string marks;
    std::copy_if(head.begin(), head.end(), std::back_inserter(marks),
                 [](char c) { return c != ' ' && c != '\t' && c != '\n'; });
    if (!text::contains_any(marks, {"={<", "=[<", "=[[", "=#["})) return {};
    return "found OPL data, whose fields only its model explains; expected an instance, such as "
           "the same tasks in a CSV table";
  }
  return is_bounds_table(whole, found) ? "found a table of bounds or results, expected an instance"
                                       : "";
}

}  // namespace tauplus::reading
