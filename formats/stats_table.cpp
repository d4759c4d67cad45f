#include "formats/stats_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "formats/text/escape.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

using StatsGrid = std::vector<std::vector<std::string>>;

/// The first column to the left, the others to the right.
std::string aligned_stats(const StatsGrid& grid) {
  std::vector<std::size_t> widths(grid[0].size(), 0);
  for (const auto& line : grid) {
    for (std::size_t k = 0; k < line.size(); ++k) widths[k] = std::max(widths[k], line[k].size());
  }
  std::string text;
  for (const auto& line : grid) {
    text += fmt::format("{:<{}}", line[0], widths[0]);
    for (std::size_t k = 1; k < line.size(); ++k)
      text += fmt::format("  {:>{}}", line[k], widths[k]);
    text += '\n';
  }
  return text;
}

}  // namespace

StatsRow with_columns(const StatsRow& row, const std::vector<std::string>& keys) {
  StatsRow chosen{.instance = row.instance};
  for (const std::string& key : keys) {
    const auto has_key = [&](const Indicator& measured) { return measured.key == key; };
    if (const auto found = std::ranges::find_if(row.values, has_key); found != row.values.end()) {
      if (std::ranges::none_of(chosen.values, has_key)) chosen.values.push_back(*found);
    } else if (key == "fingerprint") {
      chosen.fingerprint = row.fingerprint;
    } else {
      std::string known;
      for (const Indicator& measured : row.values) known += fmt::format("{}, ", measured.key);
      throw Error(fmt::format("found the indicator {}, expected one of {}fingerprint", excerpt(key),
                              known));
    }
  }
  return chosen;
}

std::string indicator_text(double value, int decimals) {
  std::array<char, 400> buffer;
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                  std::chars_format::fixed, decimals)
                        .ptr;
  std::string_view text(buffer.data(), end - buffer.data());
  if (decimals > 0) text = text.substr(0, text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.remove_suffix(1);
  return text == "-0" ? "0" : std::string(text);
}

std::string stats_json(const StatsRow& row) {
  std::string text = R"({"instance": )" + json_string(row.instance);
  for (const auto& [key, value] : row.values) {
    text += fmt::format(R"(, "{}": {})", key, value ? indicator_text(*value, 12) : "null");
  }
  if (!row.fingerprint.empty()) text += R"(, "fingerprint": )" + json_string(row.fingerprint);
  return text + "}\n";
}

std::string stats_csv_header(const StatsRow& row) {
  std::string text = "instance";
  for (const Indicator& measured : row.values) text += fmt::format(",{}", measured.key);
  return text + (row.fingerprint.empty() ? "\n" : ",fingerprint\n");
}

std::string stats_csv(const StatsRow& row) {
  std::string text = csv_cell(row.instance);
  for (const auto& [key, value] : row.values) text += "," + (value ? indicator_text(*value) : "");
  return text + (row.fingerprint.empty() ? "" : ",") + row.fingerprint + "\n";
}

std::string stats_table(const std::vector<StatsRow>& rows) {
  if (rows.empty()) return "";
  StatsGrid grid{{"instance"}};
  for (const Indicator& measured : rows[0].values) grid[0].emplace_back(measured.key);
  const bool has_fingerprints = !rows[0].fingerprint.empty();
  if (has_fingerprints) grid[0].emplace_back("fingerprint");
  for (const StatsRow& row : rows) {
    grid.push_back({plain_line(row.instance)});
    for (const auto& [key, value] : row.values) {
      grid.back().push_back(value ? indicator_text(*value, 3) : "-");
    }
    if (has_fingerprints) grid.back().push_back(row.fingerprint);
  }
  if (rows.size() > 1) return aligned_stats(grid);
  StatsGrid by_key;
  for (std::size_t k = 0; k < grid[0].size(); ++k) by_key.push_back({grid[0][k], grid[1][k]});
  return aligned_stats(by_key);
}

}  // namespace tauplus
