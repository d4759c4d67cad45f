#include "formats/instance/tasks/task_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "formats/instance/tasks/links.hpp"
#include "formats/instance/tasks/requests.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace tasks {
namespace {

/// Turns the times of a table into periods, and its tasks and links into activities and lags.
class TableReader {
 public:
  TableReader(const Input& input, const TaskHeader& header)
      : input_(input),
        draft_(input, Draft::Places::lines),
        sheet_(read_sheet(draft_, input.source.text, header)),
        outline_(find_outline(draft_, sheet_)),
        links_(read_links(draft_, sheet_, outline_)) {}

  MultiModeInstance read() {
    note_title();
    choose_period();
    for (const Entry& entry : outline_.entries) {
      if (entry.is_task) add_task(entry);
    }
    for (const Entry& entry : outline_.entries) add_window(entry);
    const std::vector<std::string> unused = read_requests(draft_, sheet_, outline_, input_.options);
    refuse_unread_links();
    add_lags();
    if (!unused.empty()) {
      note(sheet_.header.line,
           fmt::format("these columns are left out: {}", fmt::join(unused, ", ")));
    }
    return draft_.finish(Draft::Repeats::drop);
  }

 private:
  /// A warning that no number of others crowds out.
  void note(Place line, std::string_view remark) const {
    input_.warnings.emplace_back(Error(input_.source.name, line, plain_line(remark)).what());
  }

  void note_title() const {
    std::string_view title = std::string_view(input_.source.text).substr(0, input_.start);
    for (Place line = 1; !title.empty(); ++line) {
      std::string_view words = text::take_line(title);
      words = words.substr(0, words.find_last_not_of(" \t,;|") + 1);
      if (words.empty() || text::lower(words) == "sep=") continue;
      return note(line, fmt::format("skipped {} as a title", excerpt(words)));
    }
  }

  /// Links by unique id or WBS, alone, would leave the tasks without an order.
  void refuse_unread_links() const {
    if (sheet_.columns.predecessors || sheet_.columns.successors) return;
    for (const std::string& heading : sheet_.header.cells) {
      if (!text::contains_any(heading_key(heading), {"predec", "successor"})) continue;
      draft_.fail(
          sheet_.header.line,
          fmt::format(
              "found links only under {}, expected a column Predecessors with the tasks' ids",
              excerpt(heading)));
    }
  }

  Quantity duration_of(const Row& row) const {
    const Columns& columns = sheet_.columns;
    const bool is_milestone =
        text::is_among(text::lower(row[columns.milestone]), {"yes", "true", "ja"});
    if (is_milestone && is_blank(row[columns.duration])) return {};
    const auto duration = parse_quantity(row[columns.duration], sheet_.separator);
    if (!duration || duration->unit == Unit::percent || duration->value < 0) {
      fail_cell(draft_, sheet_, row, columns.duration,
                "a duration such as 3 or 3 days, without marks for thousands");
    }
    return *duration;
  }

  /// A period is the table's one unit of time, or a day if it has several.
  void choose_period() {
    std::set<Unit> units;
    bool elapsed = false;
    const auto count = [&](const Quantity& time) {
      if (time.value == 0 || time.unit == Unit::percent) return;
      units.insert(time.unit == Unit::none ? bare_unit_ : time.unit);
      elapsed |= time.elapsed;
    };
    bare_unit_ = sheet_.columns.duration_unit;
    for (const Entry& entry : outline_.entries) {
      if (entry.is_task) count(duration_of(*entry.row));
    }
    if (bare_unit_ == Unit::none && units.size() == 1) bare_unit_ = *units.begin();
    for (const Link& link : links_) count(link.lag);
    if (units.size() > 1 && units.erase(Unit::none) > 0) units.insert(Unit::day);
    period_ = units.size() == 1 ? *units.begin() : Unit::day;
    if (bare_unit_ == Unit::none) bare_unit_ = period_;
    if (units.size() > 1) {
      note(0,
           "the table mixes units of time; a period is a day, with 8 hours in a day, 5 days in a "
           "week and 20 in a month");
    }
    if (elapsed)
      draft_.doubt(nowhere,
                   "elapsed time is read as working time, since an instance has no calendar");
  }

  Time periods(const Quantity& time, const Row& row, Column column) const {
    const double days = time.value * working_days(time.unit == Unit::none ? bare_unit_ : time.unit);
    const double value = days / working_days(period_);
    if (std::abs(value) > max_time)
      fail_cell(draft_, sheet_, row, column, fmt::format("at most the limit of {}", max_time));
    const auto result = whole(value);
    if (!result) {
      fail_cell(draft_, sheet_, row, column,
                fmt::format("whole {0}s, since an instance holds no fraction of one; round it, or "
                            "give all times in a smaller unit",
                            unit_name(period_)));
    }
    return *result;
  }

  void add_task(const Entry& entry) {
    const Row& row = *entry.row;
    Activity& activity = draft_.add_activity(
        row.line, entry.id, periods(duration_of(row), row, sheet_.columns.duration));
    if (entry.name != entry.id) activity.name = entry.name;
  }

  std::optional<Time> moment(const Row& row, Column column) {
    if (is_blank(row[column])) return std::nullopt;
    const auto time = parse_quantity(row[column], sheet_.separator);
    if (time && time->unit != Unit::percent && time->value >= 0) return periods(*time, row, column);
    if (dated_.insert(column).second) {
      note(row.line,
           fmt::format(
               "calendar dates such as {} under {} are left out; give periods, counted from 0",
               excerpt(row[column]), excerpt(sheet_.header[column])));
    }
    return std::nullopt;
  }

  void add_window(const Entry& entry) {
    const auto release = moment(*entry.row, sheet_.columns.release);
    const auto deadline = moment(*entry.row, sheet_.columns.deadline);
    for (std::size_t j = entry.first; j < entry.end && (release || deadline); ++j) {
      Activity& activity = draft_.data.activities[j];
      activity.release = std::max(activity.release, release.value_or(0));
      if (deadline) activity.deadline = std::min(activity.deadline.value_or(max_time), *deadline);
    }
  }

  /// A summary starts with its first task and ends with its last, and which those are is open.
  void check_ends(const Link& link) const {
    const Lag lag{0, 0, 0, std::nullopt, link.type};
    const auto size = [](const Entry* entry) { return entry->end - entry->first; };
    const bool by_percent = link.lag.unit == Unit::percent;
    const Entry* vague =
        size(link.from) == 0 || (size(link.from) > 1 && (!lag.leaves_finish() || by_percent))
            ? link.from
        : size(link.to) == 0 || (size(link.to) > 1 && lag.reaches_finish()) ? link.to
                                                                            : nullptr;
    if (vague == nullptr) return;
    draft_.fail(
        link.row->line,
        fmt::format("found a link of type {} with {}, which is a summary or an inactive task; "
                    "expected a link with an active task{}",
                    to_string(link.type), excerpt(vague->id), size(vague) > 0 ? " below it" : ""));
  }

  void add_lags() {
    std::int64_t count = 0;
    for (const Link& link : links_) {
      check_ends(link);
      count += static_cast<std::int64_t>((link.from->end - link.from->first) *
                                         (link.to->end - link.to->first));
      draft_.within(link.row->line, "a number of lags,", count, 0, max_lags);
    }
    draft_.reserve(0, count);
    // A link may be listed at both of its ends.
    std::set<std::tuple<const Entry*, const Entry*, LagType, Time>> seen;
    for (const Link& link : links_) {
      Quantity lag = link.lag;
      if (lag.unit == Unit::percent) {
        lag = {lag.value / 100 *
                   static_cast<double>(draft_.data.activities[link.from->first].duration),
               period_};
      }
      const Time after = periods(lag, *link.row, link.column);
      if (!seen.emplace(link.from, link.to, link.type, after).second) continue;
      for (std::size_t from = link.from->first; from < link.from->end; ++from) {
        for (std::size_t to = link.to->first; to < link.to->end; ++to) {
          if (from == to && link.from != link.to) {
            fail_cell(draft_, sheet_, *link.row, link.column,
                      "no link between a summary and a task below it");
          }
          draft_.add_lag(link.row->line, {from, to, after, std::nullopt, link.type});
        }
      }
    }
  }

  const Input& input_;
  Draft draft_;
  Sheet sheet_;
  Outline outline_;
  std::vector<Link> links_;
  /// The unit of a period, and that of a number without one.
  Unit period_ = Unit::none, bare_unit_ = Unit::none;
  /// The columns whose dates have been named.
  std::set<Column> dated_;
};

}  // namespace
}  // namespace tasks

MultiModeInstance read_task_table(const Input& input) {
  const auto header = find_task_header(input.source.text, input.source.text.size());
  if (!header)
    throw Error(input.source.name, 0,
                "found no header, expected one with the tasks and their durations");
  if (header->has_starts && !header->has_network && input.options.capacities.empty()) {
    throw Error(input.source.name, 0,
                "found a schedule, with starts and without predecessors or resources; expected an "
                "instance");
  }
  return tasks::TableReader(input, *header).read();
}

}  // namespace tauplus::reading
