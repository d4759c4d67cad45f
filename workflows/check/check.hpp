#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/schedule/schedule_io.hpp"
#include "model/multi_mode.hpp"
#include "validator/validator.hpp"

namespace tauplus {

struct CheckOptions {
  ScheduleOptions schedule;
  /// Chooses the modes that a schedule does not state.
  std::optional<ModeRule> mode_rule;
  /// If set, asked for a bound on each instance that has a valid schedule of this makespan.
  std::function<std::optional<Time>(const Instance&, Time makespan)> lower_bound;
  /// 0 is one per core.
  std::size_t threads = 0;
};

/// The result of checking one schedule.
struct Verdict {
  enum class Outcome {
    valid,
    invalid,
    no_schedule,  ///< the file says that its solver has none
    unreadable,   ///< or without an instance; see `error`
  };

  Outcome outcome = Outcome::unreadable;
  /// The instance's name.
  std::string instance;
  /// The schedule's file, with ":LINE" for a row of a table.
  std::string schedule;
  std::string read_as;
  Report report;
  /// What the file says, unchecked.
  std::optional<Status> status;
  /// From CheckOptions::lower_bound.
  std::optional<Time> lower_bound;
  std::string error;
  Warnings warnings;
};

/// The results for a folder or a table.
struct Verdicts {
  /// In the table's order, or the natural order of the files.
  std::vector<Verdict> verdicts;
  /// Rows of a table that have no schedule to check.
  std::size_t bound_only = 0;
  /// The names of the instances that no schedule is for.
  std::vector<std::string> unscheduled;

  std::size_t count(Verdict::Outcome outcome) const;
};

/// Checks a schedule that has been read. `file` is what the verdict calls it.
Verdict check_stated(const MultiModeInstance& instance, StatedSchedule stated,
                     const std::string& file, const CheckOptions& options = {});

/// Reads and checks one schedule. Both throw Error on a file that cannot be read.
Verdict check_schedule(const MultiModeInstance& instance, const Source& schedule,
                       const CheckOptions& options = {});
Verdict check_files(const std::filesystem::path& instance, const std::filesystem::path& schedule,
                    const CheckOptions& options = {});

/// Checks many schedules in parallel. `instances` is a folder, a family's folder or one file;
/// `schedules` is a folder, a family's folder (for its witnesses), a results table or one file.
/// A file that cannot be read gives an unreadable verdict; Error means nothing could be checked.
Verdicts check_all(const std::filesystem::path& instances, const std::filesystem::path& schedules,
                   const CheckOptions& options = {});

}  // namespace tauplus
