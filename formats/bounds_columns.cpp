#include "formats/bounds_columns.hpp"

#include <algorithm>
#include <initializer_list>
#include <string_view>

#include "formats/table/headings.hpp"

namespace tauplus {
namespace {

using HeadingWords = std::initializer_list<std::string_view>;

std::optional<std::size_t> column_named(const std::vector<std::string>& keys, HeadingWords names) {
  for (const std::string_view name : names) {
    const auto found = std::find(keys.begin(), keys.end(), name);
    if (found != keys.end()) return found - keys.begin();
  }
  return std::nullopt;
}

/// The only column whose heading has one of `parts` and none of `excluded`.
std::optional<std::size_t> column_like(const std::vector<std::string>& keys, HeadingWords parts,
                                       HeadingWords excluded) {
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < keys.size(); ++k) {
    const auto has = [&](std::string_view part) { return keys[k].find(part) != std::string::npos; };
    if (std::ranges::none_of(parts, has) || std::ranges::any_of(excluded, has) ||
        std::ranges::any_of(HeadingWords{"by", "author", "gap", "dev", "time", "date"}, has)) {
      continue;
    }
    if (found) return std::nullopt;
    found = k;
  }
  return found;
}

}  // namespace

std::optional<BoundsColumns> find_bounds_columns(const std::vector<std::string>& headings) {
  std::vector<std::string> keys(headings.size());
  std::ranges::transform(headings, keys.begin(), table::heading_key);
  const auto instance = column_named(
      keys, {"instance", "name", "instancename", "instancefile", "filename", "file", "problem",
             "problemname", "instances", "inst", "instanceid", "project", "benchmark", "id"});
  if (!instance) return std::nullopt;

  BoundsColumns columns{.instance = *instance};
  // PSPLIB's tables of optima spell it "Paramter".
  columns.parameter = column_named(keys, {"par", "paramter", "parameter", "param"});
  columns.status = column_named(keys, {"status", "type"});
  columns.lower = column_named(keys, {"lower", "lowerbound", "lb", "bestlb", "bestbound"});
  if (!columns.lower) columns.lower = column_like(keys, {"lower"}, {"claim"});
  columns.upper = column_named(
      keys, {"upper", "upperbound", "makespan", "ub", "bestub", "bestknown", "bks", "bestmakespan",
             "best", "optimum", "optimalmakespan", "cmax", "objective", "bestsolution"});
  if (!columns.upper) {
    columns.upper =
        column_like(keys, {"upper", "makespan", "bestknown", "bestobj"}, {"lower", "lb"});
  }
  if (!columns.upper) columns.upper = column_named(keys, {"opt", "optimal", "value"});
  if (!columns.lower && !columns.upper) return std::nullopt;
  return columns;
}

}  // namespace tauplus
