#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/schedule/candidate.hpp"
#include "formats/schedule/envelopes.hpp"
#include "formats/schedule/results/results_table.hpp"

namespace tauplus {

/// One schedule file, read against one instance: the schedule, what was assumed and what was left
/// unused. The reading follows from the file's shape and the instance's ids, never from which one
/// would be valid. It points into the source and the instance.
class ScheduleReading {
 public:
  /// Both throw Error when there is no reading, and AmbiguousInput when the shape allows several.
  ScheduleReading(const Source& source, const Instance& instance, ScheduleOptions options);
  /// The schedule of one row, with its Value as the stated makespan.
  ScheduleReading(const Source& source, const ResultRow& row, const Instance& instance,
                  ScheduleOptions options);
  ScheduleReading(const ScheduleReading&) = delete;
  ScheduleReading& operator=(const ScheduleReading&) = delete;
  ~ScheduleReading() = default;

  const StatedSchedule& stated() const { return stated_; }
  /// Without its `others`.
  const ScheduleEvidence& evidence() const { return evidence_; }
  /// What the same cells would say if they were meant in another way, at a few times the cost.
  std::vector<OtherReading> other_readings() const;

 private:
  void read_file(const Source& source);
  void read_row(const ResultRow& row);
  void read_text(const schedules::ScheduleText& text);
  /// Of a file that nothing can be read from, if a solver says in it that it has no schedule.
  bool take_denial(const schedules::ScheduleText& text);
  void take(schedules::Candidate candidate, const schedules::Claims& claims);

  ScheduleOptions options_;
  std::string file_;
  schedules::Reading reading_;
  // The cells point into these.
  std::optional<Source> sheet_;
  std::optional<schedules::Unwrapped> unwrapped_;
  std::optional<schedules::ScheduleText> text_;

  schedules::Candidate taken_;
  Numbering numbering_ = Numbering::own;
  StatedSchedule stated_;
  ScheduleEvidence evidence_;
};

}  // namespace tauplus
