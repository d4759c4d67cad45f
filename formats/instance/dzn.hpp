#pragma once

#include <cstddef>
#include <deque>
#include <string_view>

#include "formats/instance/table.hpp"

// Data for the MiniZinc benchmarks rcpsp, rcpsp_max and mrcpsp.

namespace tauplus::reading {

struct DznAssignment {
  std::string_view name;
  Place place = nowhere;
  /// A row for a number, for a list, for each row of a matrix, or for each set.
  Table rows;
  /// The rows are sets, held as the first and the last member of each run.
  bool holds_sets = false;
  bool holds_numbers = false;
};

/// The assignments from the byte `start` on; what comes before is a title.
std::deque<DznAssignment> parse_dzn(const Draft& draft, std::string_view text, std::size_t start);

MultiModeInstance read_dzn(const Input& input);

}  // namespace tauplus::reading
