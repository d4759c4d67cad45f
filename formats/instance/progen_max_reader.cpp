#include <fmt/format.h>

#include <algorithm>

#include "formats/instance/instance_io.hpp"
#include "formats/instance/number_rows.hpp"
#include "formats/instance/syntax_error.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace {

/// The layout is a header, a row of arcs for each activity, a row of requests for each of its
/// modes, and the capacities. Copies in circulation leave out the mode columns, the brackets or the
/// lags.
class ProgenMaxReader {
 public:
  ProgenMaxReader(Draft& draft, std::string_view text, const Table& rows)
      : draft_(draft), text_(text), rows_(rows) {}

  void read() {
    read_header(rows_[0]);
    for (std::size_t j = 0; j < size_; ++j) numbered_row(1 + j, j, "successors");
    find_arc_layout();
    end_of_jobs_ = 1 + size_;
    for (std::size_t j = 0; j < size_; ++j) {
      numbered_row(end_of_jobs_, j, "duration and requests");
      end_of_jobs_ += mode_count(j);
    }
    if (end_of_jobs_ > rows_.size())
      fail_cut_short(draft_, text_, "the modes of the last activity");
    refuse_inventories();
    read_capacities();
    read_jobs();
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

  void numbered_row(std::size_t k, std::size_t j, std::string_view what) const {
    const auto expected = [&] { return fmt::format("the {} of activity {}", what, j); };
    if (k >= rows_.size()) fail_cut_short(draft_, text_, expected());
    const Table::Row row = rows_[k];
    if (row[0] == static_cast<std::int64_t>(j) && (k <= size_ || row.bracketed == 0)) return;
    draft_.fail(row.place,
                fmt::format("found a row for activity {}, expected {}", row[0], expected()));
  }

  /// Whether the row holds a number of successors in this column, then those, then any lags.
  static bool counts_in(const Table::Row& row, std::size_t column) {
    if (row.size() - row.bracketed <= column) return false;
    const std::int64_t rest = std::ssize(row.cells) - static_cast<std::int64_t>(column) - 1;
    if (column == 2 && row.bracketed > 0 &&
        rest - static_cast<std::int64_t>(row.bracketed) == row[2])
      return true;
    return rest == 2 * row[column] || (rest == row[column] && row.bracketed == 0);
  }

  void find_arc_layout() {
    std::ptrdiff_t votes = 0;
    for (std::size_t k = 1; k <= size_; ++k) {
      votes += (counts_in(rows_[k], 2) ? 1 : 0) - (counts_in(rows_[k], 1) ? 1 : 0);
    }
    count_column_ = votes >= 0 ? 2 : 1;
    std::int64_t arcs = 0;
    for (std::size_t k = 1; k <= size_; ++k) {
      const Table::Row row = rows_[k];
      if (!counts_in(row, count_column_)) fail_arcs(row);
      has_lags_ |= row.size() > count_column_ + 1 + row[count_column_];
      if (count_column_ == 2) draft_.within(row.place, "a number of modes,", row[1], 1, max_modes);
      arcs += row[count_column_];
    }
    draft_.reserve(size_, draft_.within(nowhere, "a number of lags,", arcs, 0, max_lags));
  }

  std::size_t mode_count(std::size_t j) const { return count_column_ == 2 ? rows_[1 + j][1] : 1; }

  [[noreturn]] void fail_arcs(const Table::Row& row) const {
    draft_.fail(row.place,
                fmt::format("found {} numbers and {} lags for activity {}, expected the number of "
                            "successors, as many successors and a lag for each; lags that depend "
                            "on modes come one for each pair of modes",
                            row.size() - row.bracketed, row.bracketed, row[0]));
  }

  void refuse_inventories() const {
    for (std::size_t k = 1 + size_; k < end_of_jobs_; ++k) {
      const Table::Row row = rows_[k];
      const bool negative =
          std::any_of(row.cells.begin(), row.cells.end(), [](Cell c) { return c < 0; });
      if (negative && rows_.size() == end_of_jobs_ + 2) {
        draft_.fail(row.place,
                    "found negative requests and two rows of stock levels, as in an inventory "
                    "problem; expected RCPSP/max with renewable resources");
      }
    }
  }

  void read_capacities() {
    std::size_t next = end_of_jobs_;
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
    for (std::size_t j = 0, k = 1 + size_; j < size_; ++j) {
      bool fits = false;
      for (std::size_t m = 0; m < mode_count(j); ++m) {
        fits |= rows_[k++].cells.back() <= capacities.cells.back();
      }
      if (fits) continue;
      draft_.fail(
          capacities.place,
          fmt::format("the file seems truncated: it ends right after the capacity {}, which "
                      "is below a request of activity {}; if it is whole, add a line end",
                      capacities.cells.back(), j));
    }
    remark_on_open_end(draft_, capacities);
  }

  void read_jobs() {
    const std::size_t width = is_budget_.size();
    const bool mode_column = rows_[1 + size_].size() != 2 + width;
    const bool keep_modes = !draft_.budgets.empty() || end_of_jobs_ > 1 + 2 * size_;
    for (std::size_t j = 0, k = 1 + size_; j < size_; ++j) {
      const Table::Row row = rows_[k++];
      if (row.size() != width + (mode_column ? 3 : 2) || (mode_column && row[1] != 1)) {
        draft_.fail(
            row.place,
            fmt::format("found {} numbers, expected the activity, {}its duration and {} requests",
                        row.size(), mode_column ? "mode 1, " : "", width));
      }
      add_job(draft_, row.place, row[0],
              mode_from(draft_, row.place, row.cells.last(1 + width), is_budget_), keep_modes);
      for (std::size_t m = 1; m < mode_count(j); ++m) read_further_mode(j, rows_[k++]);
    }
  }

  /// Its row may leave out the activity's number.
  void read_further_mode(std::size_t j, const Table::Row& row) {
    const std::size_t width = is_budget_.size();
    const std::int64_t number = std::ssize(draft_.modes.back()) + 1;
    const std::size_t column =
        row.size() == 3 + width && row[0] == static_cast<std::int64_t>(j) ? 1 : 0;
    if (row.size() != column + 2 + width || row[column] != number || row.bracketed > 0) {
      draft_.fail(row.place, fmt::format("found {} numbers, expected mode {} of activity {}: its "
                                         "number, its duration and {} requests",
                                         row.size(), number, j, width));
    }
    draft_.add_mode(row.place, mode_from(draft_, row.place, row.cells.last(1 + width), is_budget_));
  }

  /// Without lags the arcs are plain precedence.
  void read_arcs(std::size_t j, const Table::Row& row) {
    const auto count = static_cast<std::size_t>(row[count_column_]);
    std::span<const Cell> distances = row.cells.subspan(count_column_ + 1 + count);
    if (row.bracketed != 0 && row.bracketed != distances.size()) fail_arcs(row);
    for (const Cell successor : row.cells.subspan(count_column_ + 1, count)) {
      const std::size_t to = successor_index(draft_, row.place, successor);
      const std::size_t pairs = has_lags_ ? mode_count(j) * mode_count(to) : 0;
      if (pairs > distances.size()) fail_arcs(row);
      if (has_lags_) {
        add_distances(row.place, j, to, distances.first(pairs));
      } else {
        draft_.add_lag(row.place, {j, to});
      }
      distances = distances.subspan(pairs);
    }
    if (!distances.empty()) fail_arcs(row);
  }

  /// The distances run from start to start, in a row for each mode of `from` and a column for each
  /// of `to`. A lag names a mode only where that mode matters.
  void add_distances(Place place, std::size_t from, std::size_t to,
                     std::span<const Cell> distances) {
    const std::size_t width = mode_count(to);
    const auto after_finish = [&](std::size_t k) {
      return distances[k] - (draft_.modes.empty() ? draft_.data.activities[from].duration
                                                  : draft_.modes[from][k / width].duration);
    };
    bool by_to = false, by_from = false, finish_start = true;
    for (std::size_t k = 1; k < distances.size(); ++k) {
      by_to |= distances[k] != distances[k - k % width];
      by_from |= distances[k] != distances[k % width];
      finish_start &= after_finish(k) == after_finish(k % width);
    }
    if (finish_start) by_from = false;
    for (std::size_t m = 0; m < (by_from ? mode_count(from) : 1); ++m) {
      for (std::size_t n = 0; n < (by_to ? width : 1); ++n) {
        const std::size_t k = m * width + n;
        draft_.add_lag(place,
                       {from, to, finish_start ? after_finish(k) : distances[k], std::nullopt,
                        finish_start ? LagType::finish_start : LagType::start_start,
                        static_cast<std::uint16_t>(by_from ? m + 1 : 0),
                        static_cast<std::uint16_t>(by_to ? n + 1 : 0)});
      }
    }
  }

  Draft& draft_;
  std::string_view text_;
  const Table& rows_;
  /// With the source and the sink.
  std::size_t size_ = 0;
  /// The row after those of the modes.
  std::size_t end_of_jobs_ = 0;
  std::vector<bool> is_budget_;
  std::size_t count_column_ = 2;
  bool has_lags_ = false;
};

}  // namespace

void read_progen_max(Draft& draft, std::string_view text, const Table& rows) {
  ProgenMaxReader(draft, text, rows).read();
}

}  // namespace tauplus::reading
