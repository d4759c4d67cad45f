#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/instance/instance_io.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "model/multi_mode.hpp"
#include "model/released_members.hpp"
#include "validator/validator.hpp"

namespace tauplus {

struct CheckOptions {
  ScheduleOptions schedule;
  /// Chooses the modes that a schedule does not state.
  std::optional<ModeRule> mode_rule;
  /// If set, asked in place of the solver for a bound on each single-mode instance that has a valid
  /// schedule of this makespan.
  std::function<std::optional<Time>(const Instance&, Time makespan)> lower_bound;
  /// 0 is one per core.
  std::size_t threads = 0;
  /// Gives each valid schedule the solver's lower bound, which holds over all modes.
  bool gap = false;
  /// Takes the reading that the file's shape suggests for certain, whatever speaks against it.
  bool as_read = false;
  /// For the instances.
  ReadOptions reading = {};
  /// For check_all: keep Verdict::stated, at the cost of holding every schedule in memory.
  bool keep_stated = false;
  /// For check_all: hears from any thread how many instances are done.
  std::function<void(std::size_t done, std::size_t total)> on_progress = {};
};

/// The result of checking one schedule.
struct Verdict {
  enum class Outcome {
    valid,
    invalid,
    no_schedule,  ///< the file says that its solver has none
    unreadable,   ///< or open to several readings; see `error`
    unmatched,    ///< no instance goes with it; see `error`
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
  /// With CheckOptions::gap or lower_bound.
  std::optional<Time> lower_bound;
  std::string error;
  Warnings warnings;
  /// For an invalid schedule: other readings under which it would be valid, and the like.
  std::vector<std::string> hints = {};
  /// For a file among many that is open to several.
  std::vector<PossibleReading> readings = {};
  /// What was checked, with any order decoded and modes chosen. See CheckOptions::keep_stated.
  StatedSchedule stated = {};
  /// Empty if the instance came from memory, or could not be found or read.
  std::filesystem::path instance_file = {};
  /// What the file claims beyond that, such as "the schedule is optimal".
  std::vector<std::string> unchecked = {};
};

template <>
inline constexpr std::tuple released_members<Verdict>{
    &Verdict::outcome,      &Verdict::instance, &Verdict::schedule,    &Verdict::read_as,
    &Verdict::report,       &Verdict::status,   &Verdict::lower_bound, &Verdict::error,
    &Verdict::warnings,     &Verdict::hints,    &Verdict::readings,    &Verdict::stated,
    &Verdict::instance_file};

/// The results for a folder or a table.
struct Verdicts {
  /// In the table's order, or the natural order of the files.
  std::vector<Verdict> verdicts;
  /// Rows of a table that have no schedule to check.
  std::size_t bound_only = 0;
  /// The names of the instances that no schedule is for.
  std::vector<std::string> unscheduled;

  /// On the whole: files that were left out, how a table was matched.
  Warnings notes = {};
  /// It is one file against one instance, which needs no summary.
  bool single = false;

  std::size_t count(Verdict::Outcome outcome) const;
  /// `unreadable` if some schedule was not checked; otherwise `valid` if there are schedules, all
  /// are valid and, with `require_all`, no instance lacks one; otherwise `invalid`.
  Verdict::Outcome overall(bool require_all = false) const;
};

template <>
inline constexpr std::tuple released_members<Verdicts>{&Verdicts::verdicts, &Verdicts::bound_only,
                                                       &Verdicts::unscheduled};

/// Checks a schedule that has been read, and takes the reading for certain. `file` is what the
/// verdict calls it.
Verdict check_stated(const MultiModeInstance& instance, StatedSchedule stated,
                     const std::string& file, const CheckOptions& options = {});

/// Reads and checks one schedule. Both throw Error on a file that cannot be read, and
/// AmbiguousInput rather than give a verdict on a reading that is in doubt.
Verdict check_schedule(const MultiModeInstance& instance, const Source& schedule,
                       const CheckOptions& options = {});
Verdict check_files(const std::filesystem::path& instance, const std::filesystem::path& schedule,
                    const CheckOptions& options = {});

/// Checks many schedules in parallel. `instances` is a folder, a family's folder or one file;
/// `schedules` is a folder, a family's folder (for its witnesses), a results table or one file.
/// A file that cannot be read gives an unreadable verdict; Error means nothing could be checked.
Verdicts check_all(const std::filesystem::path& instances, const std::filesystem::path& schedules,
                   const CheckOptions& options = {});

/// Whether it is an instance, or a folder with one among its first few files.
bool holds_instance(const std::filesystem::path& path, const CheckOptions& options = {});

/// What `validate` does with its arguments: check_all if either is a folder, else check_files. An
/// empty `schedules` means a family's witnesses. Two that were swapped are put right, with a note.
Verdicts check_paths(const std::filesystem::path& instances, const std::filesystem::path& schedules,
                     const CheckOptions& options = {});

}  // namespace tauplus
