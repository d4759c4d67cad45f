#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/schedule/reading.hpp"
#include "formats/schedule/solver_answer.hpp"

namespace tauplus::schedules {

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

/// What a file says of its schedule as a whole.
struct Claims {
  std::optional<Status> status;
  std::optional<Time> makespan, lower_bound;
  std::string instance;
  /// The makespan, those that a later one overruled, and any objective.
  std::vector<Time> every_makespan;
  /// It is called the optimal or the best one, as a figure to compare with would be.
  bool makespan_may_be_reference = false;

  bool deny_a_schedule() const { return status == Status::infeasible || status == Status::unknown; }
};

/// What a file's format says of its ids.
enum class IdRule : std::uint8_t {
  open,       ///< any numbering that fits
  own_first,  ///< the instance's, unless one of them is not
  own,        ///< the instance's, but for the rule about an activity 0
  position,   ///< places in the instance's order, from 1 unless one is 0
};

/// A schedule as one layout finds it, before its ids are matched and its numbers read.
struct Candidate {
  /// The first leads: it has the starts, or failing those the finishes. There are none if the file
  /// says that it has no schedule.
  std::vector<Series> series;
  /// The layout, in words.
  std::string form;
  /// From a column of a table.
  std::optional<Cell> makespan;
  /// Set by a layout that has a place for them. Otherwise the lines around the schedule count.
  std::optional<Claims> claims;
  /// Set where the file is a MIP solver's.
  std::optional<SolverAnswer> answer;

  // The assumptions that were made.
  IdRule id_rule = IdRule::open;
  ScheduleEvidence::Meaning meaning = ScheduleEvidence::Meaning::named;
  /// What the numbers are called, where their meaning is a guess.
  std::string label;
  /// The column, list or key that they come from, if the option `start_field` could name it.
  std::string name;
  /// The lines are such as `s[3] = 12`.
  bool lists_variables = false;
  /// Nothing marks where the list, or the rows, begin and end.
  bool loose_ends = false;
  /// The series are the columns of one table.
  bool by_row = false;

  // The input that was left unused: these columns, and each line that no cell comes from.
  std::vector<std::pair<std::string, Column>> unused_columns;
  /// The rows that were merged into others count as used.
  Column merged_rows;
  /// The lines from this one on count as used, since the layout has looked at all of them.
  std::optional<std::size_t> uses_all_from;
  /// The numbers in those lines that play no part.
  std::size_t unused_numbers = 0;

  /// Keeps alive what the cells point into, if that is not the file's text.
  std::shared_ptr<const void> storage;

  bool has(ScheduleField field) const {
    return std::ranges::any_of(series, [&](const Series& one) { return one.field == field; });
  }
  /// Calls `visit` with each value and each id.
  template <typename Visit>
  void for_each_cell(Visit visit) const {
    for (const Series& one : series) {
      std::ranges::for_each(one.values, visit);
      if (one.ids) std::ranges::for_each(*one.ids, visit);
    }
  }
};

/// The first is the schedule that a layout takes the file for. Any others stand beside it.
using Candidates = std::vector<Candidate>;

/// A list of that one, without a copy.
Candidates only(Candidate candidate);

/// For a file that says that there is no schedule.
Candidate without_starts(Status status, std::string_view form);

/// Matches ids to activities and reads the numbers. `taken` gets the numbering of the ids.
StatedSchedule interpret(const Reading& reading, const Candidate& candidate,
                         Numbering* taken = nullptr);

}  // namespace tauplus::schedules
