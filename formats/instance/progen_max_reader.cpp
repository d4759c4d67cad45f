#include <fmt/core.h>

#include <algorithm>

#include "formats/instance/instance_io.hpp"
#include "formats/instance/number_rows.hpp"
#include "formats/instance/syntax_error.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace {

/// The layout is a header, a row of arcs for each activity, a row of requests for each, and the
/// capacities. Copies in circulation leave out the mode columns, the brackets or the lags.
class ProgenMaxReader {
 public:
  ProgenMaxReader(Draft& draft, std::string_view text, const Table& rows)
      : draft_(draft), text_(text), rows_(rows) {}

  void read() {
    read_header(rows_[0]);
    for (std::size_t j = 0; j < size_; ++j) numbered_row(1, j, "successors");
    find_arc_layout();
    for (std::size_t j = 0; j < size_; ++j) numbered_row(1 + size_, j, "duration and requests");
    refuse_inventories();
    read_capacities();
    const bool mode_column = rows_[1 + size_].size() != 2 + is_budget_.size();
    for (std::size_t j = 0; j < size_; ++j) read_job(rows_[1 + size_ + j], mode_column);
    draft_.index_ids();
    for (std::size_t j = 0; j < size_; ++j) read_arcs(j, rows_[1 + j]);
  }

 private:
  void read_header(const Table::Row& head) {
    if (head.size() == 5 && head[4] != 0) {
      draft_.fail(head.place,
                  "found a deadline in the first row, as in a resource investment problem, whose "
                  "last row holds costs; expected RCPSP/max with capacities");
    }
    if (head.size() < 2 || head.size() > 5 || head.bracketed > 0) {
      draft_.fail(head.place, fmt::format("found {} numbers, expected those of the activities and "
                                          "of up to three kinds of resources",
                                          head.size()));
    }
    if (head.size() > 3 && head[3] != 0) {
      draft_.fail(head.place, "found doubly constrained resources, expected none");
    }
    const auto count = [&](std::size_t column, std::string_view what, std::size_t most) {
      return static_cast<std::size_t>(
          draft_.within(head.place, what, head[column], 0, static_cast<Cell>(most)));
    };
    size_ = count(0, "the number of activities", max_activities) + 2;
    is_budget_.assign(count(1, "the number of resources", max_resources), false);
    if (head.size() > 2) {
      is_budget_.insert(is_budget_.end(), count(2, "the number of resources", max_resources), true);
    }
  }

  void numbered_row(std::size_t first, std::size_t j, std::string_view what) const {
    const auto expected = [&] { return fmt::format("the {} of activity {}", what, j); };
    if (first + j >= rows_.size()) fail_cut_short(draft_, text_, expected());
    const Table::Row row = rows_[first + j];
    if (row[0] == static_cast<std::int64_t>(j) && (first == 1 || row.bracketed == 0)) return;
    draft_.fail(row.place,
                fmt::format("found a row for activity {}, expected {}", row[0], expected()));
  }

  /// Whether the row holds a number of successors in this column, then those, then any lags.
  static bool counts_in(const Table::Row& row, std::size_t column) {
    if (row.size() - row.bracketed <= column) return false;
    const std::int64_t rest = std::ssize(row.cells) - static_cast<std::int64_t>(column) - 1;
    return rest == 2 * row[column] || (rest == row[column] && row.bracketed == 0);
  }

  void find_arc_layout() {
    std::ptrdiff_t votes = 0;
    for (std::size_t k = 1; k <= size_; ++k) {
      votes += (counts_in(rows_[k], 2) ? 1 : 0) - (counts_in(rows_[k], 1) ? 1 : 0);
    }
    count_column_ = votes >= 0 ? 2 : 1;
    for (std::size_t k = 1; k <= size_; ++k) {
      const Table::Row row = rows_[k];
      if (!counts_in(row, count_column_)) fail_arcs(row);
      has_lags_ |= row.size() > count_column_ + 1 + row[count_column_];
      if (count_column_ == 2 && row[1] != 1) {
        draft_.fail(row.place, fmt::format("found {} modes for activity {}, expected 1; lags that "
                                           "depend on modes are another problem",
                                           row[1], row[0]));
      }
    }
  }

  [[noreturn]] void fail_arcs(const Table::Row& row) const {
    draft_.fail(row.place,
                fmt::format("found {} numbers and {} lags for activity {}, expected the number of "
                            "successors, as many successors and a lag for each",
                            row.size() - row.bracketed, row.bracketed, row[0]));
  }

  void refuse_inventories() const {
    for (std::size_t j = 0; j < size_; ++j) {
      const Table::Row row = rows_[1 + size_ + j];
      const bool negative =
          std::any_of(row.cells.begin(), row.cells.end(), [](Cell c) { return c < 0; });
      if (negative && rows_.size() == 3 + 2 * size_) {
        draft_.fail(row.place,
                    "found negative requests and two rows of stock levels, as in an inventory "
                    "problem; expected RCPSP/max with renewable resources");
      }
    }
  }

  void read_capacities() {
    std::size_t next = 1 + 2 * size_;
    if (!is_budget_.empty()) {
      if (next == rows_.size()) fail_cut_short(draft_, text_, "a capacity for each resource");
      const Table::Row row = rows_[next++];
      if (row.size() != is_budget_.size() || row.bracketed > 0) {
        draft_.fail(row.place,
                    fmt::format("found {} capacities, expected {}", row.size(), is_budget_.size()));
      }
      add_capacities(draft_, row.place, row.cells, is_budget_);
      if (text::is_digit(text_.back())) check_last_capacity(row);
    }
    if (next < rows_.size()) {
      draft_.fail(rows_[next].place,
                  "found data left over after the capacities, expected the end of the file");
    }
  }

  /// A file cut inside its last number still parses. What is left of it is then seldom enough for
  /// each single request.
  void check_last_capacity(const Table::Row& capacities) {
    for (std::size_t j = 0; j < size_; ++j) {
      if (rows_[1 + size_ + j].cells.back() <= capacities.cells.back()) continue;
      draft_.fail(
          capacities.place,
          fmt::format("the file seems truncated: it ends right after the capacity {}, which "
                      "is below a request of activity {}; if it is whole, add a line end",
                      capacities.cells.back(), j));
    }
    draft_.doubt(capacities.place,
                 "the file ends right after a number; check that it is not truncated");
  }

  void read_job(const Table::Row& row, bool mode_column) {
    const std::size_t width = is_budget_.size();
    if (row.size() != width + (mode_column ? 3 : 2) || (mode_column && row[1] != 1)) {
      draft_.fail(
          row.place,
          fmt::format("found {} numbers, expected the activity, {}its duration and {} requests",
                      row.size(), mode_column ? "mode 1, " : "", width));
    }
    add_job(draft_, row.place, row[0],
            mode_from(draft_, row.place, row.cells.last(1 + width), is_budget_),
            !draft_.budgets.empty());
  }

  /// A lag runs from start to start. Without lags the arcs are plain precedence.
  void read_arcs(std::size_t j, const Table::Row& row) {
    const auto count = static_cast<std::size_t>(row[count_column_]);
    const std::size_t first = count_column_ + 1;
    const bool whole =
        row.size() == first + 2 * count && (row.bracketed == 0 || row.bracketed == count);
    if (has_lags_ && !whole) fail_arcs(row);
    for (std::size_t k = first; k < first + count; ++k) {
      const Time after = has_lags_ ? row[k + count] - draft_.data.activities[j].duration : 0;
      draft_.add_lag(row.place, {j, successor_index(draft_, row.place, row[k]), after});
    }
  }

  Draft& draft_;
  std::string_view text_;
  const Table& rows_;
  /// With the source and the sink.
  std::size_t size_ = 0;
  std::vector<bool> is_budget_;
  std::size_t count_column_ = 2;
  bool has_lags_ = false;
};

}  // namespace

void read_progen_max(Draft& draft, std::string_view text, const Table& rows) {
  ProgenMaxReader(draft, text, rows).read();
}

}  // namespace tauplus::reading
