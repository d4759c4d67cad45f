#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table/cells.hpp"
#include "formats/table/lines.hpp"

namespace tauplus::table {

struct Row {
  Line line;
  /// Trimmed, and as many as the line has.
  std::vector<std::string> cells;

  /// Empty for a column that the table or the row does not have.
  std::string_view operator[](std::optional<std::size_t> column) const {
    return column && *column < cells.size() ? cells[*column] : std::string_view();
  }
};

/// A row that may head a table, and with it the table's shape.
struct Header {
  Row row;
  char separator = ',';
  /// Each line of the table stands in one quoted cell.
  bool is_wrapped = false;
  /// Gives the lines below it.
  LineReader below{""};
  /// Titles, comments and any other tables. Set only in the header that find_header returns.
  std::vector<Line> above = {};

  Row row_of(const Line& line) const;
  /// The first `most` rows below, without repeats of the header, which joined files have.
  std::vector<Row> rows(std::size_t most = -1) const;
};

/// The first line that `accepts` takes for a header, among the first 200. Each line is offered as
/// parted by every separator that it has, the likeliest first, and then by each of `further`. A
/// comment is offered without its marker.
std::optional<Header> find_header(std::string_view text,
                                  const std::function<bool(const Header&)>& accepts,
                                  std::string_view further = {});

/// Ends `rows` before the first for which `is_header` holds, and returns the further tables. The
/// first row of each is its header.
std::vector<std::vector<Row>> split_off_tables(std::vector<Row>& rows,
                                               const std::function<bool(const Row&)>& is_header);

}  // namespace tauplus::table
