#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace tauplus {

/// Where a table of bounds has what.
struct BoundsColumns {
  std::size_t instance = 0;
  std::optional<std::size_t> parameter, lower, upper, status;
};

/// None unless the headings name the instances and at least one bound.
std::optional<BoundsColumns> find_bounds_columns(const std::vector<std::string>& headings);

}  // namespace tauplus
