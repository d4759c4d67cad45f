#pragma once

#include <map>
#include <optional>
#include <vector>

#include "formats/schedule/line_survey.hpp"

namespace tauplus::schedules {

/// Goes through what a reading has left unused, in any layout, and adds to the evidence each
/// column, list, row or further schedule that would give an activity another start.
class UnusedInput {
 public:
  /// `stated` is what `taken` comes to with that numbering, before any convention is applied.
  UnusedInput(const Reading& reading, const Candidate& taken, Numbering numbering,
              const StatedSchedule& stated, ScheduleEvidence& evidence);

  void add_columns();
  /// Another member of the same document.
  void add_member(const Candidate& member);
  void add_lines(const UnusedLines& unused);

 private:
  using Times = std::map<std::size_t, Time>;

  void add_schedule(const Candidate& other, Label label, std::string_view text);
  void add_list(const Column& values, const std::optional<Column>& ids, const std::string& name,
                Label label);
  void add_rows(const RowGroup& group);
  /// Whether they are the starts once more, or the finishes, durations or modes.
  bool repeats_schedule(const Times& times, bool starts_only) const;
  /// Whether they are the starts in another unit or order, or number the activities.
  bool rearranges_schedule(const Times& times) const;
  const std::vector<std::optional<Time>>& starts() const;

  const Reading& reading_;
  const Candidate& taken_;
  Numbering numbering_;
  const StatedSchedule& stated_;
  ScheduleEvidence& evidence_;
  /// Made on first use, since most files leave nothing unused.
  mutable std::vector<std::optional<Time>> starts_;
};

}  // namespace tauplus::schedules
