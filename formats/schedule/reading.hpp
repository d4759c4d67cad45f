#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/schedule/cells.hpp"
#include "formats/schedule/schedule_io.hpp"

namespace tauplus::schedules {

/// A piece of the file's text. It points into the source, or into the tree parsed from it.
struct Cell {
  std::string_view text;
  std::size_t line = 0;
};
using Column = std::vector<Cell>;

Column column_of(const Cells& cells, std::size_t line);
bool is_ascending(const Column& numbers);

/// One field's values for all activities.
struct Series {
  ScheduleField field = ScheduleField::start;
  Column values;
  /// One for each value. Without them the values go with those of the leading series if they are
  /// as many, and else follow the instance's order.
  std::optional<Column> ids;
  /// A list that stands apart from the starts follows the instance's order, whatever theirs is.
  bool apart = false;
};

/// What a file holds, before its ids are matched and its numbers read.
struct RawSchedule {
  /// The first leads: it has the starts, or failing those the finishes.
  std::vector<Series> series;
  /// The form of the file, in words.
  std::string form;
  /// From a column of a table.
  std::optional<Cell> makespan;
  /// The file's format says that ids are the instance's, so only an id that is not can overrule it.
  bool declares_own_ids = false;
  ScheduleEvidence::Meaning meaning = ScheduleEvidence::Meaning::named;
  /// What the numbers are called, where their meaning is a guess.
  std::string label;
  /// The lines are such as `s[3] = 12`.
  bool lists_variables = false;
  /// Nothing marks where the list, or the rows, begin and end.
  bool loose_ends = false;
  /// The series are the columns of one table.
  bool by_row = false;
  /// Its other columns, by name, if evidence is being gathered.
  std::vector<std::pair<std::string, Column>> unused_columns;

  bool has(ScheduleField field) const {
    return std::any_of(series.begin(), series.end(),
                       [&](const Series& one) { return one.field == field; });
  }
};

/// One file being read against one instance.
class Reading {
 public:
  Reading(std::string_view file_name, const Instance& for_instance, const ScheduleOptions& given,
          ScheduleEvidence* to_gather = nullptr);

  [[noreturn]] void fail(std::size_t line, std::string_view cause) const;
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

  std::string_view file;
  const Instance& instance;
  const ScheduleOptions& options;
  /// Null unless it is to be gathered.
  ScheduleEvidence* evidence;
  std::optional<std::size_t> source;
  std::optional<std::size_t> sink;

 private:
  /// Built on first use. No value marks a name that two activities share.
  mutable std::unordered_map<std::string, std::optional<std::size_t>> by_name_;
};

template <typename Item>
void keep_one_of_each(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// Matches ids to activities and reads the numbers.
StatedSchedule interpret(const Reading& reading, const RawSchedule& raw);

/// Marks the source and the sink as omitted where they have no time.
void note_omitted_dummies(const Reading& reading, StatedSchedule& stated);

/// A schedule file that says that there is no schedule.
StatedSchedule without_starts(Status status, std::string_view form);

}  // namespace tauplus::schedules
