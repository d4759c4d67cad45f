#pragma once

#include <string>
#include <vector>

#include "model/indicators.hpp"

namespace tauplus {

/// The measures of one instance. All rows of a table have the same keys.
struct StatsRow {
  std::string instance;
  std::vector<Indicator> values;
  /// If empty, it gets no column.
  std::string fingerprint;
};

/// The row with these keys alone, in their order. Throws Error, with the list, on an unknown one.
StatsRow with_columns(const StatsRow& row, const std::vector<std::string>& keys);

/// A whole number as such, anything else rounded to `decimals` with no trailing zeros.
std::string indicator_text(double value, int decimals = 6);

/// Each of these ends with a line end. A missing value is null in JSON, empty in CSV, and a dash in
/// the table.
std::string stats_json(const StatsRow& row);
std::string stats_csv_header(const StatsRow& row);
std::string stats_csv(const StatsRow& row);
/// One row per instance, or one line per key for a single instance.
std::string stats_table(const std::vector<StatsRow>& rows);

}  // namespace tauplus
