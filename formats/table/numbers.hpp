#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tauplus::table {

/// What a lone point or comma before exactly three digits means, as in `1.200` and `1,200`. Any
/// other is a decimal mark, and marks that repeat set off thousands.
enum class Marks : std::uint8_t {
  printed,  ///< by a program: the point is decimal, the comma is unclear, and a blank ends a number
  english,  ///< the point is decimal, and the comma is for thousands
  unknown,  ///< both are unclear
};

/// Only where commas part the cells is the point sure to be the decimal mark.
inline Marks marks_beside(char separator) {
  return separator == ',' ? Marks::english : Marks::unknown;
}

/// None unless the whole cell is one number whose marks are clear. One too large is infinite.
std::optional<double> number_in(std::string_view cell, Marks marks = Marks::printed);
/// The same if it is whole within a solver's tolerance, and at most 10^15 in magnitude.
std::optional<std::int64_t> whole_number_in(std::string_view cell, Marks marks = Marks::printed);

/// Watches a column for `1.000` among plain whole numbers: a thousand as much of Europe writes it,
/// or else one. Any other use of the point in the column shows that it is decimal.
class ThousandsWatch {
 public:
  /// True if this is the first cell in which the point may set off thousands.
  bool note(std::string_view cell);
  bool is_unclear() const { return grouped_ && plain_ && !decimal_; }

 private:
  bool grouped_ = false, plain_ = false, decimal_ = false;
};

/// As C++ streams and awk print a million or more: 1.23457e+06.
bool has_lost_digits(std::string_view number);
/// Without the ".0" that a spreadsheet or data frame adds to a whole number.
std::string_view without_zero_decimals(std::string_view cell);

/// Empty, or a mark for no value such as `NaN`, `null` or `-`.
bool is_no_value(std::string_view cell);
/// As a spreadsheet shows a formula that failed: `#REF!`.
bool begins_with_cell_error(std::string_view text);

}  // namespace tauplus::table
