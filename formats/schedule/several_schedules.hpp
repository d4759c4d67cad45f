#pragma once

#include "formats/schedule/candidate.hpp"

/// Texts that hold more than one schedule, as the log of a search does.
namespace tauplus::schedules {

/// The lines that a schedule does not come from.
struct UnusedLines {
  TextLines lines;
  /// For each, whether a line of the schedule stands directly above it. May be empty for none.
  std::vector<bool> follows_schedule = {};
};

UnusedLines lines_beside(const Reading& reading, const ScheduleText& text, const Candidate& taken);

/// Lets the layouts look at the lines again and again, each time without what they have found, up
/// to `most` times. What gives most activities no start is left out.
Candidates further_schedules(const Reading& reading, TextLines lines, std::size_t most);

/// If the option `select` is a number or "last" and the text is no document, leaves only that one
/// of its schedules in `found`, and returns true.
bool select_schedule(const Reading& reading, const ScheduleText& text, Candidates& found);

/// The line of its first value.
std::size_t first_line(const Candidate& candidate);

}  // namespace tauplus::schedules
