#include "formats/instance/tasks/quantity.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "formats/table/cells.hpp"
#include "formats/table/headings.hpp"
#include "formats/table/numbers.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

/// Removes a number from `rest`.
std::optional<double> take_number(std::string_view& rest, char separator) {
  constexpr std::string_view digits = "0123456789";
  std::size_t end = rest.find_first_not_of("0123456789.,' ", rest.find_first_not_of("+-"));
  if (end < rest.size() && rest[end] == 'e') {
    const std::size_t power = rest.find_first_of(digits, end);
    if (power <= end + 2) end = rest.find_first_not_of(digits, power);
  }
  const std::string_view number = rest.substr(0, end);
  rest.remove_prefix(number.size());
  return table::number_in(text::trim(number), table::marks_beside(separator));
}

}  // namespace

Unit time_unit(std::string_view word) {
  static const std::array<std::string, 5> names{
      without_accents("min mins minute minutes minuten minutos minuti мин 分"),
      without_accents("h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur "
                      "godz ч час часа часов 小时 工时 時間"),
      without_accents(
          "d dy dys day days t tag tage tagen j jr jrs jour jours día días g giorno "
          "giorni dag dagen dagar dzień dni dn den dny dnů gün д дн день дня дней 天 日 "
          "工作日 个工作日"),
      without_accents("w wk wks week weeks woche wochen sem semaine semaines semana semanas sett "
                      "settimana settimane weken tydz tyg нед 周 週"),
      "mo mon mons month months monat monate mois mes meses mese mesi"};
  static const auto units = [] {
    std::unordered_map<std::string_view, Unit> by_name;
    for (std::size_t k = 0; k < names.size(); ++k) {
      for (const std::string_view name : table::split_at(names.at(k), table::any_blanks))
        by_name.emplace(name, static_cast<Unit>(k + 1));
    }
    return by_name;
  }();
  const auto found = units.find(word);
  return found == units.end() ? Unit::none : found->second;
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

double elapsed_days(Unit unit) {
  constexpr std::array<double, 7> days{1, 1.0 / 1440, 1.0 / 24, 1, 7, 30, 1};
  return days.at(static_cast<std::size_t>(unit));
}

std::optional<Quantity> parse_quantity(std::string_view cell, char separator) {
  if (!table::has_digit(cell) || text::is_letter(cell[0])) return std::nullopt;
  const std::string lowered = text::lower(without_accents(text::trim(cell)));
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

std::optional<LagType> english_link_type(std::string_view words) {
  std::string initials;
  for (const std::string& word : table::words_of(words)) {
    if (word == "start" || word == "finish" || word == "end") {
      initials += word == "start" ? 's' : 'f';
    } else if (word != "to" && word != "pr") {
      initials += word;
    }
  }
  return table::has_digit(words) ? std::nullopt : parse_lag_type(initials);
}

std::optional<LagType> link_type(std::string_view words) {
  // German, French, Spanish, Italian, Portuguese, Polish and Russian, in the order of LagType.
  constexpr std::array<std::string_view, 4> initials{"ea fd fc fi ti zr он", "aa dd cc ii rr нн",
                                                     "ee tt zz оо", "ae df cf if it rz но"};
  const std::string word = text::lower(without_accents(words));
  for (std::size_t k = 0; k < initials.size(); ++k) {
    if (table::is_among(word, initials.at(k))) return static_cast<LagType>(k);
  }
  return english_link_type(words);
}

}  // namespace tauplus::reading::tasks
