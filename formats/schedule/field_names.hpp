#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/schedule/schedule_io.hpp"

namespace tauplus::schedules {

/// What a column's name or a key says about its content.
struct FieldName {
  ScheduleField field = ScheduleField::ignored;
  /// Of two names for one field the higher wins: "start" beats "planned start".
  int rank = 0;
};

/// The rank of a name that says its field outright, and of one given as an option.
inline constexpr int plain_rank = 3;
inline constexpr int option_rank = 9;

/// In lower case, split at punctuation and at the capitals of camelCase.
std::vector<std::string> words_of(std::string_view name);
/// Whether `word` is in `list`, whose words are separated by single spaces.
bool is_among(std::string_view word, std::string_view list);
/// Words such as "time" that add nothing to the word before them.
bool is_unit_word(std::string_view word);

FieldName field_named(std::string_view name, const ScheduleOptions& options);
/// The name's words in lower case with nothing between them, so "Lower_Bound" is "lowerbound".
std::string joined_words(std::string_view name);
bool names_instance_column(std::string_view name);
/// Whether a column of this name tells the sets of instances apart.
bool names_set_column(std::string_view name);
/// Also with a word or unit that leaves it this schedule's, as "final_makespan" or "Makespan (h)".
bool names_makespan(std::string_view name);
std::string_view field_word(ScheduleField field);

}  // namespace tauplus::schedules
