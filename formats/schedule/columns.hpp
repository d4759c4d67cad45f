#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/schedule/candidate.hpp"

namespace tauplus::schedules {

/// Columns of equal length, from a CSV file, a list of records or the like.
struct Table {
  /// One for each column, or none.
  std::vector<std::string> names;
  std::vector<Column> columns;
  std::size_t line = 0;
};

/// The index of the name that best says `field`. Fails if two say a start, or a mode that
/// matters, equally well.
std::optional<std::size_t> best_name(const Reading& reading, const std::vector<std::string>& names,
                                     ScheduleField field, std::size_t line);

/// Notes the starts' name. One with words that we do not know, as "initial start", is a guess.
void note_name(const std::string& name, const Reading& reading, Candidate& raw);

/// Whether the names include that of a start or, failing that, those of an id and a finish.
bool names_times(const Reading& reading, const std::vector<std::string>& names);

/// Picks the columns by their names. `form` is such as "a table".
Candidate from_named_columns(const Reading& reading, Table table, std::string_view form);

/// Picks them by the option `columns`, which two columns of ids and starts do not need.
/// `part` is "column" or "row".
Candidate from_unnamed_columns(const Reading& reading, Table table, std::string_view part);

/// A list with no name. Fails if it looks like an order of the activities.
Candidate from_bare_list(const Reading& reading, Column values, std::string_view form);

}  // namespace tauplus::schedules
