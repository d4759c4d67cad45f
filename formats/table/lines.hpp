#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace tauplus::table {

/// A line with content, or several that a quoted cell joins.
struct Line {
  /// Trimmed, and without a comment's marker or the separators that pad a spreadsheet's row.
  std::string_view text;
  /// From 1.
  std::size_t number = 0;
  /// It begins with `#`, `%` or `//`.
  bool comment = false;
  /// As it stands in the file.
  std::string_view record = {};
  /// The empty lines, and the rows of empty cells, directly above it.
  std::size_t blanks_above = 0;
};

/// Goes through a text's lines, and passes over blank ones and rules such as `-----`.
class LineReader {
 public:
  explicit LineReader(std::string_view text, std::size_t first_number = 1)
      : rest_(text), number_(first_number) {}

  std::optional<Line> next();
  /// What follows the last line given.
  std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  std::size_t number_;
};

}  // namespace tauplus::table
