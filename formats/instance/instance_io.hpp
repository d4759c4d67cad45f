#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/text/source.hpp"
#include "model/instance.hpp"
#include "model/multi_mode.hpp"

namespace tauplus {

/// No file holds more than these.
inline constexpr std::size_t max_activities = 5'000'000;
inline constexpr std::size_t max_resources = 100'000;
inline constexpr std::size_t max_lags = 20'000'000;
/// Of one activity.
inline constexpr std::size_t max_modes = 65'535;
/// The modes of all activities times the budgets, in JSON and YAML.
inline constexpr std::size_t max_consumptions = 50'000'000;
/// The steps that repeating capacities unroll to.
inline constexpr std::size_t max_repeated_steps = 10'000'000;

/// Reads an instance in any format, which the content tells. One with no name of its own is named
/// by file_stem(source.name). Throws Error with the file, the line and the cause.
MultiModeInstance read_any_instance(const Source& source, Warnings& warnings);

/// What a file may leave to the user.
struct ReadOptions {
  /// For a task table: the capacities by the resources' names. They override the table's own.
  std::map<std::string, Amount> capacities;

  /// Adds a capacity typed as NAME=N. Throws Error if it is not that.
  void add_capacity(std::string_view setting);

  /// For a task table: a role and a heading for each column that the user has named.
  std::vector<std::pair<std::string, std::string>> columns = {};
  /// Adds a column typed as ROLE=HEADING. Throws Error if it is not that.
  void add_column(std::string_view setting);

  SheetChoice sheet = {};
};

template <>
inline constexpr auto released_members<ReadOptions> = std::tuple(&ReadOptions::capacities);

/// Also adds to `doubts` those of the warnings that say that the file may mean something else, such
/// as one that may be cut short. With doubts, an instance that has no schedule was likely misread.
MultiModeInstance read_any_instance(const Source& source, Warnings& warnings,
                                    const ReadOptions& options, Warnings& doubts);

/// The instance with one mode for each activity. Throws Error if there are modes to choose from
/// and no rule. `file` is for messages. The chosen modes are noted in `meta`.
Instance single_mode(MultiModeInstance instance, std::string_view file, Warnings& warnings,
                     std::optional<ModeRule> rule = {});

/// load_source, read_any_instance and single_mode in one.
Instance read_instance(const std::filesystem::path& path, Warnings& warnings,
                       std::optional<ModeRule> rule = {});

/// What can be written. lp, mps and mzn are models for other solvers and cannot be read back.
enum class InstanceFormat : std::uint8_t { json, yaml, sm, smt, rcp, sch, dzn, lp, mps, mzn, mm };

/// From a name or an extension, such as "sm" or ".SM". Throws Error, with the list, if unknown.
InstanceFormat parse_instance_format(std::string_view name);

/// Changes that write_instance makes only when asked.
struct WriteOptions {
  /// Leave the horizon out, even one that may rule out the best schedules.
  bool drop_horizon = false;
  /// Number the activities in order, whatever their ids.
  bool renumber = false;
  /// Add a source and a sink to an instance without them in .rcp and .dzn too.
  bool add_dummies = false;
  /// Add no activity and no resource that only other programs need, so that the file has the
  /// instance's own schedules.
  bool bare = false;
};
template <>
inline constexpr auto released_members<WriteOptions> = std::tuple(&WriteOptions::drop_horizon,
                                                                  &WriteOptions::renumber,
                                                                  &WriteOptions::add_dummies);

/// The file's text. Throws Error, naming each feature that the format would lose. The bytes of the
/// JSON form never change between versions.
std::string write_instance(const Instance& instance, InstanceFormat format);
/// Also notes in `warnings` what changes without harm, such as labels left out.
std::string write_instance(const Instance& instance, InstanceFormat format,
                           const WriteOptions& options, Warnings& warnings);

}  // namespace tauplus
