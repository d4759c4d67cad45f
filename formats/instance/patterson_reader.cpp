#include <fmt/core.h>

#include "formats/instance/instance_io.hpp"
#include "formats/instance/number_rows.hpp"
#include "formats/instance/syntax_error.hpp"

namespace tauplus::reading {
namespace {

/// The numbers one after another, since long lists wrap onto further lines.
class NumberStream {
 public:
  NumberStream(const Draft& draft, std::string_view text, const Table& rows)
      : draft_(draft), text_(text), rows_(rows), rest_(rows.cells()) {}

  bool at_end() const { return rest_.empty(); }
  bool at_row_start() const { return at_end() || rows_[row_].cells.data() == rest_.data(); }
  /// Of the next number.
  Place place() const { return rows_[row_].place; }

  /// `what` and `activity` name the numbers if the file ends before them.
  std::span<const Cell> take(std::size_t count, std::string_view what, std::size_t activity = 0) {
    if (count > rest_.size()) {
      fail_cut_short(
          draft_, text_,
          activity == 0 ? std::string(what) : fmt::format("{} of activity {}", what, activity));
    }
    const auto taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    while (row_ + 1 < rows_.size() && rows_[row_ + 1].cells.data() <= rest_.data()) ++row_;
    return taken;
  }

  std::size_t take_count(std::string_view what, std::int64_t least, std::size_t most,
                         std::size_t activity = 0) {
    const Place at = place();
    return draft_.within(at, what, take(1, what, activity)[0], least, static_cast<Cell>(most));
  }

 private:
  const Draft& draft_;
  std::string_view text_;
  const Table& rows_;
  std::span<const Cell> rest_;
  std::size_t row_ = 0;
};

void refuse_patterson_relatives(const Draft& draft, const Table& rows) {
  const Table::Row head = rows[0];
  if (head.size() <= 2 || head.size() > 5 || std::ssize(head.cells) == 2 + head[1]) return;
  if (rows.size() == 1) return;
  draft.fail(head.place,
             fmt::format("found {} numbers in the first row, expected those of activities and of "
                         "resources only; more belong to another problem, such as one with storage "
                         "resources (consumption and production), modes or skills",
                         head.size()));
}

/// Returns the place of any numbers after the last activity.
Place read_patterson_activities(Draft& draft, std::string_view text, const Table& rows) {
  refuse_patterson_relatives(draft, rows);
  NumberStream numbers(draft, text, rows);
  const std::size_t activities = numbers.take_count("the number of activities", 1, max_activities);
  const std::size_t resources = numbers.take_count("the number of resources", 0, max_resources);
  Place place = numbers.place();
  add_capacities(draft, place, numbers.take(resources, "a capacity for each resource"));
  for (std::size_t id = 1; id <= activities; ++id) {
    // Unless all is on one line, a number too many or too few shows here and shifts nothing.
    if (rows.size() > 1 && !numbers.at_row_start()) {
      draft.fail(place,
                 id == 1 ? fmt::format("found another number of capacities, expected {}", resources)
                         : fmt::format("found too many or too few numbers for activity {}, "
                                       "expected its duration, {} requests, the number of "
                                       "successors and as many successors",
                                       id - 1, resources));
    }
    place = numbers.place();
    const auto cells = numbers.take(1 + resources, "the duration and requests", id);
    add_job(draft, place, static_cast<std::int64_t>(id), mode_from(draft, place, cells), false);
    const std::size_t count = numbers.take_count("the number of successors", 0, max_lags, id);
    for (const Cell successor : numbers.take(count, "the successors", id)) {
      if (successor < 1 || static_cast<std::size_t>(successor) > activities) {
        draft.fail(place,
                   fmt::format("found the unknown successor {} of activity {}, expected 1 to {}",
                               successor, id, activities));
      }
      draft.add_lag(place, {id - 1, static_cast<std::size_t>(successor) - 1});
    }
  }
  // A row is empty when the grammar stopped at its first number.
  return numbers.at_end() && rows[rows.size() - 1].size() > 0 ? nowhere : numbers.place();
}

void refuse_further_sections(const Draft& draft, Place leftover) {
  if (leftover == nowhere) return;
  draft.fail(leftover,
             fmt::format("found data left over after the last of {} activities, expected the end "
                         "of the file; further sections, such as alternative subgraphs, belong to "
                         "another problem",
                         draft.data.activities.size()));
}

}  // namespace

void read_patterson(Draft& draft, std::string_view text, const Table& rows) {
  refuse_further_sections(draft, read_patterson_activities(draft, text, rows));
}

void refuse_patterson_leftover(Draft& draft, std::string_view text, const Table& rows) {
  Place leftover = nowhere;
  try {
    if (!rows.cells().empty()) leftover = read_patterson_activities(draft, text, rows);
  } catch (const Error&) {
    return;
  }
  refuse_further_sections(draft, leftover);
}

}  // namespace tauplus::reading
