#include "formats/instance/tasks/quantity.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

constexpr std::size_t none = std::string_view::npos;

/// Whether exactly three digits follow the mark at `at`.
bool opens_thousands(std::string_view digits, std::size_t at) {
  return at > 0 && digits[0] != '0' &&
         std::min(digits.find_first_not_of("0123456789", at + 1), digits.size()) == at + 4;
}

/// With a point for the decimal mark and no marks for thousands; empty if those are unclear.
std::string plain_digits(std::string_view digits, char separator) {
  std::size_t decimal = digits.find_last_of(".,");
  if (decimal != none && digits.find(digits[decimal]) != decimal) decimal = none;
  if (decimal <= 3 && digits.find_first_of(".,' ") == decimal && opens_thousands(digits, decimal)) {
    // Only where commas part the cells is the point sure to be the decimal mark.
    if (separator != ',') return {};
    if (digits[decimal] == ',') decimal = none;
  }
  std::string plain;
  for (std::size_t k = 0; k < digits.size(); ++k) {
    if (text::is_digit(digits[k]) || k == decimal) {
      plain += k == decimal ? '.' : digits[k];
    } else if (k > decimal || !opens_thousands(digits, k)) {
      return {};
    }
  }
  return plain;
}

/// Removes a number from `rest`.
std::optional<double> take_number(std::string_view& rest, char separator) {
  const bool negative = rest.starts_with('-');
  if (negative || rest.starts_with('+')) rest = text::trim(rest.substr(1));
  const std::string_view digits =
      text::trim(rest.substr(0, rest.find_first_not_of("0123456789.,' ")));
  std::string plain = plain_digits(digits, separator);
  rest.remove_prefix(digits.size());
  const std::size_t power = rest.substr(0, 3).find_first_of("0123456789");
  if (rest.starts_with('e') && power != none) {
    const std::string_view exponent = rest.substr(0, rest.find_first_not_of("0123456789", power));
    plain += exponent;
    rest.remove_prefix(exponent.size());
  }
  double value = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
  if (error != std::errc{} || end != plain.data() + plain.size()) return std::nullopt;
  return negative ? -value : value;
}

}  // namespace

Unit time_unit(std::string_view word) {
  using text::is_among;
  if (is_among(word, {"min", "mins", "minute", "minutes", "minuten", "minutos"}))
    return Unit::minute;
  if (is_among(word, {"h", "hr", "hrs", "hour", "hours", "std", "stunde", "stunden", "heure",
                      "heures", "hora", "horas"}))
    return Unit::hour;
  if (is_among(word, {"d", "dy", "day", "days", "t", "tag", "tage", "j", "jour", "jours", "día",
                      "días", "dia", "dias"}))
    return Unit::day;
  if (is_among(word, {"w", "wk", "wks", "week", "weeks", "woche", "wochen", "sem", "semaine",
                      "semaines", "semana", "semanas"}))
    return Unit::week;
  if (is_among(word,
               {"mo", "mon", "mons", "month", "months", "monat", "monate", "mois", "mes", "meses"}))
    return Unit::month;
  return Unit::none;
}

std::string_view unit_name(Unit unit) {
  constexpr std::array<std::string_view, 7> names{"period", "minute", "hour",  "day",
                                                  "week",   "month",  "period"};
  return names.at(static_cast<std::size_t>(unit));
}

double working_days(Unit unit) {
  constexpr std::array<double, 7> days{1, 1.0 / 480, 1.0 / 8, 1, 5, 20, 1};
  return days.at(static_cast<std::size_t>(unit));
}

std::optional<Quantity> parse_quantity(std::string_view cell, char separator) {
  const std::string lowered = text::lower(text::trim(cell));
  std::string_view rest = lowered;
  const auto value = take_number(rest, separator);
  if (!value) return std::nullopt;
  // A question mark is an estimate's, and a point an abbreviation's.
  rest = text::trim(rest.substr(0, rest.find_last_not_of("?. ") + 1));
  if (rest.ends_with("(s)")) rest.remove_suffix(3);
  if (rest.empty()) return Quantity{*value};
  if (rest == "%") return Quantity{*value, Unit::percent};
  const bool elapsed = rest.starts_with('e');
  const Unit unit = time_unit(rest.substr(elapsed ? 1 : 0));
  if (unit == Unit::none) return std::nullopt;
  return Quantity{*value, unit, elapsed};
}

std::optional<std::int64_t> whole(double value) {
  const double nearest = std::round(value);
  if (!(std::abs(nearest) < 1e15) || std::abs(value - nearest) > 1e-6) return std::nullopt;
  return static_cast<std::int64_t>(nearest);
}

bool is_blank(std::string_view cell) {
  return cell.size() <= 4 &&
         text::is_among(text::lower(cell), {"", "-", "--", "---", "–", "—", "none", "na", "n/a",
                                            "nv", "nan", "null", "[]"});
}

}  // namespace tauplus::reading::tasks
