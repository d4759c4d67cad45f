#include "formats/instance/tasks/task_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/instance/tasks/columns.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/option.hpp"

namespace tauplus::reading {
namespace {

using tasks::Role;

/// Words, above a row that is as wide and has a figure.
bool looks_like_header(const table::Header& header) {
  const std::vector<std::string>& names = header.row.cells;
  const auto is_figure = [](const std::string& cell) { return text::is_digit(cell[0]); };
  if (std::ranges::count_if(names, table::has_letter) < 2 || std::ranges::any_of(names, is_figure))
    return false;
  return std::ranges::any_of(header.rows(3), [&](const table::Row& row) {
    return row.cells.size() == names.size() && std::ranges::any_of(row.cells, is_figure);
  });
}

}  // namespace

std::optional<TaskHeader> find_task_header(std::string_view whole, std::size_t end,
                                           const ReadOptions& options, bool by_blanks) {
  std::optional<tasks::Columns> columns;
  const auto start_of = [&](const table::Header& header) {
    return static_cast<std::size_t>(header.row.line.record.data() - whole.data());
  };
  const auto ends_search = [&](const table::Header& header) {
    if (start_of(header) >= end) return true;
    columns.emplace(header.row.cells, options);
    return (*columns)[Role::id] && (*columns)[Role::duration];
  };
  const std::string_view before = whole.substr(0, end);
  if (!by_blanks && before.find_first_of(table::separators) == std::string_view::npos)
    return std::nullopt;
  std::optional<table::Header> header =
      table::find_header(whole, ends_search, {&table::wide_blanks, by_blanks ? 1U : 0U});
  if (!header || !columns || start_of(*header) >= end) return std::nullopt;
  const bool has_rows = std::ranges::any_of(header->rows(3), [&](const table::Row& row) {
    return row.cells.size() >= std::max<std::size_t>(header->row.cells.size(), 3) &&
           tasks::parse_quantity(row[(*columns)[Role::duration]], header->separator);
  });
  // A comment may describe the rows of a library's format.
  const bool is_comment = header->row.line.comment && header->row.cells[0] != "#";
  const std::size_t start = start_of(*header);
  return TaskHeader{std::move(*header), start, has_rows && !is_comment,
                    columns->has_links() || (*columns)[Role::resources],
                    columns->start || columns->finish};
}

void refuse_unknown_headings(const Source& source, const ReadOptions& options) {
  const std::optional<table::Header> header =
      table::find_header(source.text, looks_like_header, {&table::wide_blanks, 1});
  if (!header) return;
  const std::vector<std::string>& names = header->row.cells;
  const tasks::Columns columns(names, options);
  constexpr std::size_t most_named = 12;
  std::vector<std::string> shown;
  for (std::size_t k = 0; k < std::min(names.size(), most_named); ++k)
    shown.push_back(excerpt(tasks::column_label(names, k)));
  std::vector<std::string> lacking;
  PossibleReading naming{"it is a task table with other headings"};
  const auto require = [&](bool found, std::string_view role, const char* what) {
    if (found) return;
    lacking.emplace_back(what);
    naming.options.push_back({"column", fmt::format("{}=HEADING", role)});
  };
  require(columns[Role::id].has_value(), "id", "the tasks (such as ID)");
  require(columns[Role::duration].has_value(), "duration", "their durations (such as Duration)");
  if (lacking.empty()) return;
  const std::string doubt =
      fmt::format("found a table headed {}, expected an instance; no column is known to hold {}",
                  fmt::join(shown, ", "), fmt::join(lacking, " or "));
  require(columns.has_links(), "predecessors", "");
  throw AmbiguousInput(source.name, header->row.line.number, doubt, {naming});
}

}  // namespace tauplus::reading
