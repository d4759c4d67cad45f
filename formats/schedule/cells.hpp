#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The parts of the schedule readers. Nothing in this namespace is for use outside them.
namespace tauplus::schedules {

using Cells = std::vector<std::string_view>;

struct TextLine {
  /// Trimmed, and without a comment's marker or the separators that pad a spreadsheet's row.
  std::string_view text;
  std::size_t number = 0;
  bool comment = false;
};

/// The lines with content: blank ones and rules such as `-----` are left out.
std::vector<TextLine> content_lines(std::string_view text);

/// The one of tab, `;`, `|` and `,` that the line has most of outside quotes, or 0.
char separator_of(std::string_view line);
/// Splits at `separator`, keeping empty cells. Quotes around a cell are dropped.
Cells split_at(std::string_view line, char separator);
/// Splits at any space, separator, bracket, `:`, `=` or arrow, and drops empty cells.
Cells split_loosely(std::string_view line);

std::string_view trim_cell(std::string_view text);
bool has_letter(std::string_view text);

/// A decimal number with a point or a comma, as any solver or spreadsheet writes it.
std::optional<double> number_in(std::string_view cell);
/// The same if it is whole within a solver's tolerance, and at most max_start in magnitude.
std::optional<std::int64_t> whole_number_in(std::string_view cell);
/// As C++ streams and awk print a million or more: 1.23457e+06.
bool has_lost_digits(std::string_view number);
/// Empty, or a mark for no value such as `NaN`, `null` or `-`.
bool is_no_value(std::string_view cell);
/// Those of the marks that are words, and so mean the same outside a table.
bool is_unscheduled_mark(std::string_view word);

}  // namespace tauplus::schedules
