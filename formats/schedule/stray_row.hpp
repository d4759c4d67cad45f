#pragma once

#include <optional>
#include <vector>

#include "formats/schedule/reading.hpp"

namespace tauplus::schedules {

/// A line outside the schedule that speaks of one activity.
struct StrayRow {
  std::string_view id;
  /// The whole numbers that could be its start: the one that is called so, or else all after the
  /// id. Empty if the line is not of that kind, as "3 solutions in 5 s" is not.
  std::vector<Time> times;
  /// It has words, as "job 3 moved to 0" has and "3 0" has not.
  bool is_worded = false;
};

/// `id_stem` is what stands before the number in the schedule's own ids, as "A" does in "A7".
std::optional<StrayRow> stray_row_in(const Reading& reading, const TextLine& line,
                                     std::string_view id_stem);

std::string_view stem_of(std::string_view id);

}  // namespace tauplus::schedules
