#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/schedule/candidate.hpp"

namespace tauplus::schedules {

/// A name with subscripts, as x_3_12, x[3,12], x(3,2,12), x#3#12 or PuLP's x_(3,_12).
struct IndexedName {
  std::string_view text;
  std::string_view stem;
  Cells indices;

  /// x_J_T or x_J_M_T.
  bool is_exported() const;
};

/// The first word of the line that has two or three subscripts.
std::optional<IndexedName> find_indexed_name(std::string_view line);

struct MipVariable {
  IndexedName name;
  Cell value;
};

struct MipValues {
  std::vector<MipVariable> variables;
  /// The value of the variable `makespan`.
  std::optional<Cell> makespan;
};

/// From lines that hold a name and a value each, among whatever else a solver prints on them.
MipValues mip_values(const ScheduleText& file);

bool has_exported_variables(const Reading& reading, std::string_view content);

/// From 0-1 variables whose first subscript is the activity, whose last is its start, and any
/// between them its mode. There must be some.
Candidate from_variables(const Reading& reading, const SolverAnswer& answer,
                         const MipValues& values);

}  // namespace tauplus::schedules
