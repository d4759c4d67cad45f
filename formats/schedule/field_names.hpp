#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/schedule/schedule_io.hpp"
#include "formats/schedule/schedule_text.hpp"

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

/// Words such as "time" that add nothing to the word before them.
bool is_unit_word(std::string_view word);

FieldName field_named(std::string_view name, const ScheduleOptions& options);
bool names_instance_column(std::string_view name);
/// Whether a column of this name tells the sets of instances apart.
bool names_set_column(std::string_view name);
/// Also with a word or unit that leaves it this schedule's, as "final_makespan" or "Makespan (h)".
bool names_makespan(std::string_view name);
/// Whether a row that begins with this cell sums up, as "Total" and "Run time" do.
bool is_summary_label(std::string_view cell);

/// Such as "Iteration" and "seed".
bool names_search_step(std::string_view word);

using Label = ScheduleEvidence::Label;
/// What the words above or before some numbers call them.
Label label_of(std::string_view words, const ScheduleOptions& options);

std::string_view field_word(ScheduleField field);

}  // namespace tauplus::schedules
