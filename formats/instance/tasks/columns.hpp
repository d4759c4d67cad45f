#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/instance/tasks/quantity.hpp"

namespace tauplus::reading::tasks {

using Column = std::optional<std::size_t>;

/// Which column holds what. Any other is a resource's, or is left out.
struct Columns {
  Column id, name, duration, predecessors, successors, resources, release, deadline;
  Column level, outline_number, summary, milestone, active;
  /// Whether `id` is a column of ids, rather than the names for want of one.
  bool has_own_ids = false;
  bool has_starts = false;
  /// As in "Duration (weeks)".
  Unit duration_unit = Unit::none;

  bool has(std::size_t column) const;
};

Columns find_columns(const std::vector<std::string>& headings);

/// A heading or label in lower case, without spaces, signs and remarks in brackets.
std::string heading_key(std::string_view heading);

/// Whether planning programs have such a column, so that numbers in it are no requests.
bool is_planning_field(std::string_view heading);

}  // namespace tauplus::reading::tasks
