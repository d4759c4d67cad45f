#include "formats/table/table.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace tauplus::table {
namespace {

constexpr std::size_t most_title_lines = 200;
constexpr std::size_t longest_header = 1'000'000;

std::string separators_to_try(std::string_view line, std::string_view further) {
  std::string found;
  for (const char separator : separators) {
    if (line.find(separator) != std::string_view::npos) found += separator;
  }
  if (found.size() > 1) {
    const char likeliest = separator_of(line);
    std::stable_partition(found.begin(), found.end(), [&](char one) { return one == likeliest; });
  }
  return found.append(further);
}

std::ptrdiff_t offset_in(std::string_view line, std::string_view cell) {
  return std::count_if(line.data(), cell.data(), [](char c) { return (c & 0xC0) != 0x80; });
}

/// Blanks leave no trace of an empty cell, so each cell goes under the heading that begins nearest.
/// The cells stay as they are if that would put two under one heading.
void align_under(const Line& header, Row& row) {
  const Cells names = split_at(header.record, wide_blanks);
  const Cells cells = split_at(row.line.record, wide_blanks);
  std::vector<std::string> aligned;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const std::ptrdiff_t at = offset_in(row.line.record, cells[k]);
    const auto nearest = std::ranges::min_element(names, {}, [&](std::string_view name) {
      return std::abs(offset_in(header.record, name) - at);
    });
    if (nearest - names.begin() < std::ssize(aligned)) return;
    aligned.resize(nearest - names.begin());
    aligned.push_back(row.cells[k]);
  }
  row.cells = std::move(aligned);
}

Header header_at(const Line& line, char separator, const LineReader& below) {
  Header header{.separator = separator, .below = below};
  header.row = header.row_of(line);
  std::vector<std::string>& names = header.row.cells;
  if (line.record.starts_with('"') && std::ranges::count(names, "") + 1 == std::ssize(names) &&
      names[0].find(separator) != std::string::npos) {
    header.is_wrapped = true;
    header.row = header.row_of(line);
  }
  if (!line.comment || names.empty()) return header;
  // In a cell of its own, `#` heads the numbers of the rows.
  const std::size_t word = names[0].find_first_not_of("#%/ ");
  if (word != std::string::npos) {
    names[0].erase(0, word);
  } else if (separators.find(separator) == std::string_view::npos) {
    names.erase(names.begin());
  }
  return header;
}

}  // namespace

Row Header::row_of(const Line& line) const {
  Row made{line, cell_texts(line.record, separator)};
  if (is_wrapped && line.record.starts_with('"'))
    made.cells = cell_texts(std::string(made[0]), separator);
  for (std::string& cell : made.cells) {
    if (const std::string_view bare = trim_cell(cell); bare.size() < cell.size())
      cell = std::string(bare);
  }
  constexpr std::size_t widest_aligned = 64;
  if (separator == wide_blanks && made.cells.size() < row.cells.size() &&
      row.cells.size() <= widest_aligned)
    align_under(row.line, made);
  return made;
}

std::vector<Row> Header::rows(std::size_t most) const {
  std::vector<Row> found;
  for (LineReader lines = below; found.size() < most;) {
    const std::optional<Line> line = lines.next();
    if (!line) break;
    Row next = row_of(*line);
    if (next.cells != row.cells) found.push_back(std::move(next));
  }
  return found;
}

std::optional<Header> find_header(std::string_view text,
                                  const std::function<bool(const Header&)>& accepts,
                                  std::string_view further) {
  std::vector<Line> above;
  for (LineReader lines(text); above.size() < most_title_lines;) {
    const std::optional<Line> line = lines.next();
    if (!line) break;
    if (line->record.size() <= longest_header && has_letter(line->text)) {
      for (const char separator : separators_to_try(line->record, further)) {
        Header header = header_at(*line, separator, lines);
        if (!accepts(header)) continue;
        header.above = std::move(above);
        return header;
      }
    }
    above.push_back(*line);
  }
  return std::nullopt;
}

std::vector<std::vector<Row>> split_off_tables(std::vector<Row>& rows,
                                               const std::function<bool(const Row&)>& is_header) {
  std::vector<std::vector<Row>> tables;
  const auto first = std::ranges::find_if(rows, is_header);
  for (auto row = first; row != rows.end(); ++row) {
    if (row == first || is_header(*row)) tables.emplace_back();
    tables.back().push_back(std::move(*row));
  }
  rows.erase(first, rows.end());
  return tables;
}

}  // namespace tauplus::table
