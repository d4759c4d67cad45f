#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/schedule/evidence.hpp"
#include "formats/text/source.hpp"
#include "model/instance.hpp"
#include "model/multi_mode.hpp"
#include "model/schedule.hpp"
#include "model/stated_schedule.hpp"

namespace tauplus {

/// What a column of a schedule file holds.
enum class ScheduleField { ignored, id, start, finish, mode, duration };

/// What the numbers that stand for activities in a schedule file mean.
enum class Numbering {
  detect,
  own,          ///< the instance's ids
  from_0,       ///< 0 is the first activity
  from_1,       ///< 1 is the first activity
  real_from_0,  ///< 0 is the first activity after the source
  real_from_1,  ///< 1 is the first activity after the source
};

/// Which dummy a list of starts leaves out when it is one short.
enum class OmittedDummy { detect, source, sink };

/// Each settles a reading that the file's shape leaves open.
struct ScheduleOptions {
  Numbering ids = Numbering::detect;
  OmittedDummy omitted = OmittedDummy::detect;
  /// The meaning of each column, or of each row of a table that runs across the page.
  std::vector<ScheduleField> columns;
  /// The names of the columns or keys that hold ids and starts.
  std::string id_field;
  std::string start_field;
  std::string mode_field = {};
  /// Which of several schedules in a document counts: the key or number of the member that holds
  /// it, after as many of the enclosing ones as it takes, joined by dots. In other files, its
  /// number from 1, or "last".
  std::string select = {};
  /// What would be read as starts are finishes.
  bool finishes = false;
  /// What the file calls period 0.
  Time first_period = 0;
  /// A finish is the last period of work, not the one after it.
  bool inclusive_finish = false;
  bool modes_from_0 = false;
  /// The file is an order of the activities. Each "start" is then an activity's position in it,
  /// which check_schedule decodes.
  bool order = false;
  /// The instance has a choice of modes, so that a name as vague as `m` means them.
  bool expects_modes = false;
  /// How many modes each activity has, if any has several.
  std::vector<std::size_t> mode_counts = {};
  /// The lines that matter, such as "placed #{id} @{start}". No other line is then read.
  std::string pattern = {};
  SheetChoice sheet = {};
};

template <>
inline constexpr auto released_members<ScheduleOptions> = std::tuple(
    &ScheduleOptions::ids, &ScheduleOptions::omitted, &ScheduleOptions::columns,
    &ScheduleOptions::id_field, &ScheduleOptions::start_field, &ScheduleOptions::mode_field,
    &ScheduleOptions::select, &ScheduleOptions::finishes, &ScheduleOptions::first_period,
    &ScheduleOptions::inclusive_finish, &ScheduleOptions::modes_from_0, &ScheduleOptions::order,
    &ScheduleOptions::expects_modes);

/// `options` with what they have to know of the instance's modes.
ScheduleOptions with_modes_of(const MultiModeInstance& instance, ScheduleOptions options);

/// From the command line's words ("from-0", "sink", "id,start,-"); they throw Error on any other.
Numbering parse_numbering(std::string_view name);
OmittedDummy parse_omitted_dummy(std::string_view name);
std::vector<ScheduleField> parse_schedule_columns(std::string_view names);

/// Reads a schedule in any form of docs/verify.md. The reading follows from the file's shape and
/// the instance's ids, never from which one would be valid. Throws Error when there is no reading,
/// and AmbiguousInput when there are several. Missing, unknown and repeated activities are kept for
/// the validator to report. For a verdict, call check_schedule, which also weighs the evidence.
StatedSchedule read_schedule(const Source& source, const Instance& instance,
                             const ScheduleOptions& options = {});
/// The same, at a few times the cost, with the evidence for and against the reading.
StatedSchedule read_schedule(const Source& source, const Instance& instance,
                             const ScheduleOptions& options, ScheduleEvidence* evidence);

/// The schedule file, as JSON. `modes` defaults to the solution's, and `instance` has the durations
/// of those modes.
std::string write_schedule(const Instance& instance, const Solution& solution,
                           const ModeChoice& modes = {});
/// The makespan is that of the solution's modes, and an explanation's indices are those of
/// `instance.lags()` and `instance.budgets()`. Throws Error on starts without the modes they need.
std::string write_schedule(const MultiModeInstance& instance, const Solution& solution);
std::string write_schedule_yaml(const MultiModeInstance& instance, const Solution& solution);

/// The columns `activity`, `start` and any `mode`. For a Solution, throws Error if it has no
/// starts.
std::string write_schedule_csv(const Instance& instance, const Starts& starts,
                               const ModeChoice& modes = {});
std::string write_schedule_csv(const Instance& instance, const Solution& solution,
                               const ModeChoice& modes = {});
std::string write_schedule_csv(const MultiModeInstance& instance, const Solution& solution);

/// The bytes of an .xlsx workbook with the same table.
std::string write_schedule_xlsx(const MultiModeInstance& instance, const Solution& solution);

/// An id as a JSON value: a number where it spells one that any JSON reader keeps exactly.
std::string json_id(const std::string& id);

}  // namespace tauplus
