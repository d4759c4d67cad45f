#include "formats/table/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include "formats/table/cells.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::table {
namespace {

constexpr std::string_view digit_characters = "0123456789";

/// Whether exactly three digits follow the mark at `at`, in a number that may have thousands.
bool opens_thousands(std::string_view digits, std::size_t at) {
  return at > 0 && digits[0] != '0' &&
         std::min(digits.find_first_not_of(digit_characters, at + 1), digits.size()) == at + 4;
}

/// With a point for the decimal mark and no marks for thousands; empty if those are unclear.
std::string plain_digits(std::string_view digits, Marks marks) {
  constexpr auto none = std::string_view::npos;
  std::size_t decimal = digits.find_last_of(".,");
  if (decimal != none && digits.find(digits[decimal]) != decimal) decimal = none;
  if (decimal <= 3 && digits.find_first_of(".,' ") == decimal && opens_thousands(digits, decimal)) {
    const bool comma = digits[decimal] == ',';
    if (marks == Marks::unknown || (comma && marks == Marks::printed)) return {};
    if (comma) decimal = none;
  }
  std::string plain;
  for (std::size_t k = 0; k < digits.size(); ++k) {
    if (text::is_digit(digits[k]) || k == decimal) {
      plain += k == decimal ? '.' : digits[k];
    } else if (k > decimal || !opens_thousands(digits, k) ||
               (marks == Marks::printed && digits[k] != ',')) {
      return {};
    }
  }
  return plain;
}

}  // namespace

std::optional<double> number_in(std::string_view cell, Marks marks) {
  constexpr std::size_t exact_digits = 15;
  constexpr std::string_view minus_sign = "\u2212";
  if (cell.empty() || text::is_letter(cell[0])) return std::nullopt;
  if (cell.size() <= exact_digits && std::ranges::all_of(cell, text::is_digit)) {
    std::int64_t whole = 0;
    for (const char digit : cell) whole = 10 * whole + (digit - '0');
    return static_cast<double>(whole);
  }
  cell = trim_cell(cell);
  if (cell.empty() || !(text::is_digit(cell.back()) || cell.back() == '.')) return std::nullopt;
  if (cell.starts_with('\'')) cell.remove_prefix(1);
  const bool negative = cell.starts_with('-') || cell.starts_with(minus_sign);
  if (negative || cell.starts_with('+')) {
    cell.remove_prefix(cell.starts_with(minus_sign) ? minus_sign.size() : 1);
    if (marks != Marks::printed) cell = trim_cell(cell);
  }
  const std::string_view digits = cell.substr(0, cell.find_first_not_of("0123456789.,' "));
  std::string plain = plain_digits(digits, marks);
  if (plain.empty()) return std::nullopt;
  plain += cell.substr(digits.size());
  double value = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
  if (end != plain.data() + plain.size()) return std::nullopt;
  if (error != std::errc{}) return HUGE_VAL;
  return negative ? -value : value;
}

std::optional<std::int64_t> whole_number_in(std::string_view cell, Marks marks) {
  // The loosest default integrality tolerance among the usual MIP solvers.
  constexpr double tolerance = 1e-5;
  const std::optional<double> value = number_in(cell, marks);
  if (!value || std::abs(*value) > 1e15) return std::nullopt;
  if (const auto whole = static_cast<std::int64_t>(*value); static_cast<double>(whole) == *value)
    return whole;
  if (std::abs(*value - std::round(*value)) > tolerance) return std::nullopt;
  return std::llround(*value);
}

bool ThousandsWatch::note(std::string_view cell) {
  const std::size_t point = cell.find('.');
  if (point == std::string_view::npos) {
    plain_ = plain_ || number_in(cell).has_value();
    return false;
  }
  const bool grouped = point <= 3 && cell.size() == point + 4 && opens_thousands(cell, point);
  const bool first = grouped && !grouped_;
  (grouped ? grouped_ : decimal_) = true;
  return first;
}

bool has_lost_digits(std::string_view number) {
  constexpr std::int64_t usual_digits = 6;
  const auto* const mark = std::ranges::find(number, 'e', [](char c) { return text::lower(c); });
  if (mark == number.end() || !number_in(number)) return false;
  const std::int64_t digits = std::count_if(number.begin(), mark, text::is_digit);
  return whole_number_in({mark + 1, number.end()}) >= std::max(digits, usual_digits);
}

std::string_view without_zero_decimals(std::string_view cell) {
  const std::size_t point = cell.find_first_not_of(digit_characters);
  const bool is_whole = point > 0 && point < cell.size() && cell[point] == '.' &&
                        cell.find_first_not_of('0', point + 1) == std::string_view::npos;
  return is_whole ? cell.substr(0, point) : cell;
}

bool is_no_value(std::string_view cell) {
  if (!cell.empty() && text::is_digit(cell[0])) return false;
  cell = trim_cell(cell);
  if (cell.empty() || cell == "'-") return true;
  return cell.size() <= 4 &&
         text::is_among(text::lower(cell), {"-", "--", "---", "–", "—", "none", "na", "n/a", "#n/a",
                                            "nv", "nan", "null", "<na>", "<>", "[]"});
}

bool begins_with_cell_error(std::string_view text) {
  return std::ranges::any_of(std::initializer_list<std::string_view>{"#N/A", "#REF!", "#VALUE!",
                                                                     "#DIV/0!", "#NAME?", "#NUM!"},
                             [&](std::string_view error) { return text.starts_with(error); });
}

}  // namespace tauplus::table
