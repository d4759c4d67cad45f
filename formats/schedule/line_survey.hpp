#pragma once

#include <map>
#include <utility>
#include <vector>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/several_schedules.hpp"
#include "formats/schedule/stray_row.hpp"

namespace tauplus::schedules {

/// Rows of one kind under one heading.
struct RowGroup {
  Label label = Label::none;
  std::vector<std::pair<const TextLine*, StrayRow>> rows;
};

/// The lines beside a schedule, sorted by what they look like. It points into them.
struct LineSurvey {
  /// By a line's number, what the words above it say. They reach down to the next such words, or to
  /// the schedule.
  std::map<std::size_t, Label> headings;
  std::vector<RowGroup> groups;
  /// The lines of nothing but numbers, one for each activity.
  std::vector<Column> lists;
  /// All lines but a search's reports of its progress, which may be most of a log.
  TextLines others;
  /// The numbers in all lines but remarks such as run times, and the first line that has them.
  std::size_t numbers = 0, first_line_of_numbers = 0;
};

LineSurvey survey_lines(const Reading& reading, const UnusedLines& unused, const Candidate& taken);

}  // namespace tauplus::schedules
