#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "model/instance.hpp"

namespace tauplus::reading::tasks {

enum class Unit : std::uint8_t { none, minute, hour, day, week, month, percent };

/// A number with the unit that stands behind it, such as "3 days?", "1,5 wks" or "200%".
struct Quantity {
  double value = 0;
  Unit unit = Unit::none;
  /// Calendar time, as in "2 edays", rather than working time.
  bool elapsed = false;
};

/// None for anything else, and for "1.200" where the table's separator leaves the mark unclear.
std::optional<Quantity> parse_quantity(std::string_view cell, char separator);

/// From a word in lower case, without accents. Unit::none if it names no unit of time.
Unit time_unit(std::string_view word);
std::string_view unit_name(Unit unit);
/// By planning programs' default: 8 hours a day, 5 days a week and 20 days a month.
double working_days(Unit unit);
/// By the clock: 24 hours a day, 7 days a week and 30 days a month.
double elapsed_days(Unit unit);

/// None unless the value is whole, and small enough to be exact.
std::optional<std::int64_t> whole(double value);

/// "SS" or "Start to start".
std::optional<LagType> english_link_type(std::string_view words);
/// Also the two letters by which Microsoft Project knows it in other languages.
std::optional<LagType> link_type(std::string_view words);

}  // namespace tauplus::reading::tasks
