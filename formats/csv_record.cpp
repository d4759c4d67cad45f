#include "formats/csv_record.hpp"

#include <algorithm>
#include <optional>

#include "formats/text/strings.hpp"

namespace tauplus {
namespace {

std::optional<std::string> take_quoted_cell(std::string_view& rest, char separator) {
  std::size_t at = rest.find_first_not_of(' ');
  if (at == std::string_view::npos || rest[at] != '"') return std::nullopt;
  std::string cell;
  while (true) {
    const std::size_t quote = rest.find('"', at + 1);
    if (quote == std::string_view::npos) return std::nullopt;
    cell += rest.substr(at + 1, quote - at - 1);
    at = quote + 1;
    if (at == rest.size() || rest[at] != '"') break;
    cell += '"';
  }
  at = std::min(rest.find_first_not_of(' ', at), rest.size());
  if (at < rest.size() && rest[at] != separator && rest[at] != '\n') return std::nullopt;
  rest.remove_prefix(at);
  return cell;
}

std::string take_bare_cell(std::string_view& rest, char separator) {
  std::size_t end = 0;
  while (end < rest.size() && rest[end] != separator && rest[end] != '\n') ++end;
  const std::string_view cell = text::trim(rest.substr(0, end));
  rest.remove_prefix(end);
  return std::string(cell);
}

}  // namespace

std::vector<std::string> take_csv_record(std::string_view& rest, char separator) {
  std::vector<std::string> cells;
  for (bool more = true; more;) {
    std::optional<std::string> cell = take_quoted_cell(rest, separator);
    if (!cell) cell = take_bare_cell(rest, separator);
    // The apostrophe that keeps a spreadsheet from running the cell.
    if (cell->starts_with('\'') && cell->find_first_of("=+-@") == 1) cell->erase(0, 1);
    cells.push_back(std::move(*cell));
    more = rest.starts_with(separator);
    if (!rest.empty()) rest.remove_prefix(1);
  }
  return cells;
}

}  // namespace tauplus
