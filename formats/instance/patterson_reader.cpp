#include <fmt/format.h>

#include <algorithm>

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

/// An activity's successors as the file numbers them.
using SuccessorLists = std::vector<std::span<const Cell>>;

/// Counted from 0, the usual network gives itself away: no arc reaches the last activity, and
/// activities that precede the next one seem to precede themselves.
bool may_count_from_zero(const SuccessorLists& lists) {
  bool wrong_from_one = false;
  for (std::int64_t j = 0; j < std::ssize(lists); ++j) {
    for (const Cell successor : lists[j]) {
      if (successor < 0 || successor == j || successor >= std::ssize(lists)) return false;
      wrong_from_one |= successor == j + 1;
    }
  }
  return wrong_from_one;
}

/// The number that the successors give the first activity.
Cell first_number(Draft& draft, const SuccessorLists& lists) {
  if (!may_count_from_zero(lists)) return 1;
  const auto without =
      std::count_if(lists.begin(), lists.end(), [](auto list) { return list.empty(); });
  const bool has_sink =
      without == 1 && lists.back().empty() && draft.data.activities.back().duration == 0;
  draft.doubt(draft.place_of(0),
              has_sink ? "the successors are read as counted from 0, since else none is the sink"
                       : "the successors may be counted from 0, and are read as counted from 1");
  return has_sink ? 0 : 1;
}

void add_arcs(Draft& draft, const SuccessorLists& lists) {
  std::int64_t arcs = 0;
  for (const std::span<const Cell> list : lists) arcs += std::ssize(list);
  draft.reserve(0, draft.within(nowhere, "a number of lags,", arcs, 0, max_lags));
  const Cell first = first_number(draft, lists);
  for (std::size_t j = 0; j < lists.size(); ++j) {
    for (const Cell successor : lists[j]) {
      if (successor < first || successor - first >= std::ssize(lists)) {
        draft.fail(draft.place_of(j),
                   fmt::format("found the unknown successor {} of activity {}, expected 1 to {}{}",
                               successor, j + 1, lists.size(),
                               successor == 0 ? "; are the successors counted from 0?" : ""));
      }
      draft.add_lag(draft.place_of(j), {j, static_cast<std::size_t>(successor - first)});
    }
  }
}

/// Returns the place of any numbers after the last activity.
Place read_patterson_activities(Draft& draft, std::string_view text, const Table& rows) {
  refuse_patterson_relatives(draft, rows);
  NumberStream numbers(draft, text, rows);
  const std::size_t activities = numbers.take_count("the number of activities", 1, max_activities);
  const std::size_t resources = numbers.take_count("the number of resources", 0, max_resources);
  Place place = numbers.place();
  add_capacities(draft, place, numbers.take(resources, "a capacity for each resource"));
  SuccessorLists lists;
  draft.reserve(std::min(activities, rows.size()), 0);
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
    lists.push_back(numbers.take(count, "the successors", id));
  }
  add_arcs(draft, lists);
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
