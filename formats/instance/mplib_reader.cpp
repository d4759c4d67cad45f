#include <fmt/format.h>

#include "formats/instance/number_rows.hpp"
#include "formats/instance/syntax_error.hpp"

namespace tauplus::reading {
namespace {

/// The projects share the resources, and become one instance whose ids run through all of them.
class MplibReader {
 public:
  MplibReader(Draft& draft, std::string_view text, const Table& rows)
      : draft_(draft), text_(text), rows_(rows) {}

  void read() {
    const std::size_t projects = take_count("the number of projects", 1, max_activities);
    resources_ = take_count("the number of resources", 0, max_resources);
    if (resources_ > 0) {
      const Table::Row capacities = take(resources_, "a capacity for each resource");
      add_capacities(draft_, capacities.place, capacities.cells);
    }
    for (std::size_t project = 1; project <= projects; ++project) read_project(project);
    if (next_ < rows_.size()) {
      draft_.fail(rows_[next_].place,
                  fmt::format("found data left over after the last of {} projects, expected the "
                              "end of the file",
                              projects));
    }
    first_of_project_.push_back(successors_.size());
    draft_.reserve(0, draft_.within(nowhere, "a number of lags,", arcs_, 0, max_lags));
    for (std::size_t j = 0; j < successors_.size(); ++j) {
      for (std::size_t k = 0; k < successors_[j].size(); k += 2) {
        add_arc(j, successors_[j][k], successors_[j][k + 1]);
      }
    }
  }

 private:
  Table::Row take(std::size_t size, std::string_view what) {
    if (next_ == rows_.size()) fail_cut_short(draft_, text_, what);
    const Table::Row row = rows_[next_++];
    if (row.size() != size || row.bracketed > 0) {
      draft_.fail(row.place, fmt::format("found {} numbers, expected {}", row.size(), what));
    }
    return row;
  }

  std::size_t take_count(std::string_view what, std::int64_t least, std::int64_t most) {
    const Table::Row row = take(1, what);
    return draft_.within(row.place, what, row[0], least, most);
  }

  void read_project(std::size_t project) {
    const Table::Row head = take(
        2, fmt::format("the number of activities and the release date of project {}", project));
    const std::int64_t size =
        draft_.within(head.place, "the number of activities", head[0], 1, max_activities);
    const Time release = draft_.within(head.place, "the release date", head[1], 0, max_time);
    // The requests say the same.
    if (resources_ > 0) take(resources_, "a 0 or 1 for each resource, as the project uses it");
    first_of_project_.push_back(successors_.size());
    for (std::int64_t number = 1; number <= size; ++number) {
      std::string name = fmt::format("{}:{}", project, number);
      const bool has_count = next_ < rows_.size() && rows_[next_].size() >= 2 + resources_;
      const std::size_t count =
          has_count ? std::max<std::int64_t>(rows_[next_][1 + resources_], 0) : 0;
      const Table::Row row =
          take(2 + resources_ + 2 * count,
               fmt::format("the duration of activity {}, {} requests, the number of successors and "
                           "as many successors, each as PROJECT:ACTIVITY",
                           name, resources_));
      arcs_ +=
          draft_.within(row.place, "the number of successors", row[1 + resources_], 0, max_lags);
      successors_.push_back(row.cells.last(2 * count));
      add_job(draft_, row.place, std::ssize(successors_),
              mode_from(draft_, row.place, row.cells.first(1 + resources_)), false);
      draft_.data.activities.back().name = std::move(name);
      draft_.data.activities.back().release = release;
    }
  }

  void add_arc(std::size_t from, Cell project, Cell number) {
    const bool known = project >= 1 && project < std::ssize(first_of_project_) && number >= 1 &&
                       first_of_project_[project - 1] + number <= first_of_project_[project];
    if (!known) {
      draft_.fail(draft_.place_of(from),
                  fmt::format("found the unknown successor {}:{}, expected a project and one of "
                              "its activities, both counted from 1",
                              project, number));
    }
    draft_.add_lag(draft_.place_of(from), {from, first_of_project_[project - 1] + number - 1});
  }

  Draft& draft_;
  std::string_view text_;
  const Table& rows_;
  std::size_t next_ = 0;
  std::size_t resources_ = 0;
  std::int64_t arcs_ = 0;
  /// The index of each project's first activity, and at last the number of activities.
  std::vector<std::size_t> first_of_project_;
  /// For each activity, pairs of a project and a number in it.
  std::vector<std::span<const Cell>> successors_;
};

}  // namespace

void read_mplib(Draft& draft, std::string_view text, const Table& rows) {
  MplibReader(draft, text, rows).read();
}

}  // namespace tauplus::reading
