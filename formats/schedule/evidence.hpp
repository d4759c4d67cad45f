#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/option.hpp"
#include "model/stated_schedule.hpp"

namespace tauplus {

/// What a file would say if it were meant in another way.
struct OtherReading {
  PossibleReading how;
  StatedSchedule stated;
  /// The starts are positions in an order of the activities, yet to be decoded.
  bool is_order = false;
  /// The file's shape speaks for it as much as for the reading that was taken. Otherwise it is
  /// merely a common slip.
  bool equally_likely = true;
};

/// How well a reading accounts for its file. These are facts: the readers gather them, and
/// workflows/check/decision.cpp alone decides what they mean for a verdict.
struct ScheduleEvidence {
  /// Why the numbers were taken for starts.
  enum class Meaning : std::uint8_t {
    named,    ///< the file or an option says so
    assumed,  ///< nothing says anything else
    guessed,  ///< they have a name that is not one of ours for a start; see `label`
    foreign,  ///< they are indices of the 0-1 variables of someone else's model; see `label`
  };
  struct Excerpt {
    std::size_t line = 0;
    std::string text;
  };

  Meaning meaning = Meaning::named;
  /// What the file calls them, unless that plainly says starts.
  std::string label;
  bool has_ids = false;
  /// The file lists a model's variables, of which solvers leave out those that are 0.
  bool lists_variables = false;
  /// The line of an unused list that has as many numbers as there are starts, or 0.
  std::size_t rival_list_line = 0;
  /// The numbers that play no part, apart from those in comments and in remarks such as run times.
  std::size_t unused_numbers = 0;
  /// The first line that has several of them, if the file was read by lines.
  std::size_t first_unused_line = 0;
  /// By activity: a line that plays no part, but begins as that activity's would.
  std::map<std::size_t, Excerpt> unused_rows;
  /// Every figure that the file calls the makespan.
  std::vector<Time> makespans;
  /// A time such as 1.23457e+06, which has lost its last digits.
  std::optional<Excerpt> rounded;
  std::vector<OtherReading> others;

  /// What some numbers are called.
  enum class Label : std::uint8_t {
    none,
    starts,       ///< or a schedule
    other_times,  ///< such as finishes and latest starts, which look much like starts
    other,        ///< such as requests and priorities
    unknown,
  };

  /// Numbers that were not used, and that would give some activities other starts.
  struct UnusedTimes {
    Excerpt place;
    Label label = Label::none;
    /// The column, list or key that holds them, if the option `start_field` could name it.
    std::string name;
    /// Each has its activity's id beside it, in lines of their own.
    bool are_rows = false;
    /// By activity.
    std::map<std::size_t, Time> times;
  };

  std::vector<UnusedTimes> unused_times = {};
  /// An unused list that has each activity once, where the starts have no ids.
  std::vector<Excerpt> unused_order = {};
  /// The name of the starts that were read, as for UnusedTimes.
  std::string name = {};
  /// The makespan is called the optimal or the best one.
  bool makespan_may_be_reference = false;
  /// The file has our `format` key.
  bool is_own_format = false;
};

}  // namespace tauplus
