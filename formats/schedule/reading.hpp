#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/schedule/schedule_io.hpp"
#include "formats/schedule/schedule_text.hpp"

namespace tauplus::schedules {

/// A piece of the file's text. It points into the source, or into the tree parsed from it.
struct Cell {
  std::string_view text;
  std::size_t line = 0;
};
using Column = std::vector<Cell>;

Column column_of(const Cells& cells, std::size_t line);
bool is_ascending(const Column& numbers);

/// One file being read against one instance.
class Reading {
 public:
  Reading(std::string_view file_name, const Instance& for_instance, const ScheduleOptions& given);

  [[noreturn]] void fail(std::size_t line, std::string_view cause) const;
  /// Fails on a text whose layout we do not know, and names the option that reads any.
  [[noreturn]] void fail_layout(std::size_t line, std::string_view cause) const;
  /// Throws AmbiguousInput.
  [[noreturn]] void refuse(std::size_t line, std::string_view doubt,
                           std::vector<PossibleReading> readings) const;
  /// Fails unless the cell is a whole number; `what` is such as "a start".
  std::int64_t whole_number(const Cell& cell, std::string_view what) const;
  /// The activity with this id or, failing that, this name, in any letter case and however
  /// its accents are composed.
  std::optional<std::size_t> activity_called(std::string_view text) const;
  /// The number of activities that are neither source nor sink.
  std::size_t real_activities() const;
  std::size_t mode_count(std::size_t activity) const;
  /// Those of all activities together.
  std::size_t all_modes() const;

  std::string_view file;
  const Instance& instance;
  const ScheduleOptions& options;
  std::optional<std::size_t> source;
  std::optional<std::size_t> sink;

 private:
  /// Built on first use. No value marks a name that two activities share.
  mutable std::unordered_map<std::string, std::optional<std::size_t>> by_name_;
};

}  // namespace tauplus::schedules
