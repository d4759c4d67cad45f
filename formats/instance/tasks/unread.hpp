#pragma once

#include <vector>

#include "formats/instance/tasks/links.hpp"

/// What a task table holds besides what was read. It is judged by its content, so that a heading in
/// a language that we lack can lose no constraint. Each function throws AmbiguousInput, with the
/// place and the remedies, on what could constrain a schedule, and leaves plain notes alone.
namespace tauplus::reading::tasks {

struct ReadTasks {
  const Draft& draft;
  const Sheet& sheet;
  const Outline& outline;
  const LinkParser& parser;
  const std::vector<Link>& links;
  /// The names, in lower case, that have a capacity and no request.
  const std::vector<std::string>& idle_resources;
};

/// A column of links, lags, time windows or requests.
void require_harmless_column(const ReadTasks& read, std::size_t column);

/// A task or a link in the title, among the remarks, in a further table or in the names, and a row
/// that was taken for a task and may be none.
void require_harmless_rows(const ReadTasks& read);

/// Links or requests on another sheet of the workbook.
void require_harmless_sheet(const ReadTasks& read, const Source::Sheet& other);

/// The tasks that a text names beside a word of order, as in "only after A and B".
std::vector<const Entry*> tasks_ordered_in(const ReadTasks& read, std::string_view text);

/// Whether an activity-on-arrow network could be meant: all cells are such as "1-2", and some end
/// where others begin.
bool are_arrows(const table::Cells& cells);

}  // namespace tauplus::reading::tasks
