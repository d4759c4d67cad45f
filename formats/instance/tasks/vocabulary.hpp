#pragma once

#include <string>
#include <string_view>

#include "formats/instance/tasks/columns.hpp"

/// The headings of task tables, in the languages of the usual planning programs. A language that is
/// missing here costs its user the option `column`, and never a wrong answer: see unread.hpp.
namespace tauplus::reading::tasks {

/// The table layer's key of a heading, without a unit at its end: "Duration in days" is "duration".
std::string task_heading_key(std::string_view heading);

/// The keys of the headings that have this role, with spaces between them and the best first.
std::string_view keys_of(Role role);

/// Headings that mean a duration only in a table with links, such as "Time".
bool may_name_duration(std::string_view key);
bool names_start(std::string_view key);
bool names_finish(std::string_view key);
/// Of the row that holds the capacities.
bool names_capacities(std::string_view key);

/// Whether planning programs have such a column, so that numbers in it are no requests.
bool is_planning_field(std::string_view heading);
/// Whether it reports on a plan, as costs, progress and slack do, so that no figure in it binds.
bool is_report_field(std::string_view heading);

}  // namespace tauplus::reading::tasks
