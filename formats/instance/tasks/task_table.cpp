#include "formats/instance/tasks/task_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "formats/instance/tasks/links.hpp"
#include "formats/instance/tasks/requests.hpp"
#include "formats/instance/tasks/task_header.hpp"
#include "formats/instance/tasks/unread.hpp"
#include "formats/table/numbers.hpp"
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
        sheet_(draft_, header.header, input.options),
        outline_(find_outline(draft_, sheet_)),
        parser_(sheet_, outline_.entries),
        links_(read_links(draft_, sheet_, outline_, parser_)) {}

  MultiModeInstance read() {
    note_title();
    choose_period();
    for (const Entry& entry : outline_.entries) {
      if (entry.is_task) add_task(entry);
    }
    for (const Entry& entry : outline_.entries) add_window(entry);
    const LeftOver left = read_requests(draft_, sheet_, outline_, input_.options);
    add_lags();
    account_for(left);
    return draft_.finish(Draft::Repeats::drop);
  }

 private:
  /// A warning that no number of others crowds out.
  void note(Place line, std::string_view remark) const {
    input_.warnings.emplace_back(Error(input_.source.name, line, plain_line(remark)).what());
  }

  void note_title() const {
    for (const Row& row : sheet_.title) {
      if (text::lower(row.line.text) == "sep=") continue;
      return note(place_of(row), fmt::format("skipped {} as a title", excerpt(row.line.text)));
    }
  }

  /// What was not read is refused if it could constrain a schedule, and else named in a warning.
  void account_for(const LeftOver& left) const {
    const ReadTasks read{draft_, sheet_, outline_, parser_, links_, left.idle_resources};
    std::vector<std::string> names;
    for (const std::size_t column : left.columns) {
      require_harmless_column(read, column);
      names.push_back(excerpt(sheet_.label(column)));
    }
    require_harmless_rows(read);
    for (const Source::Sheet& other : input_.source.sheets) {
      if (std::ranges::count(sheet_.columns.absent, plain_line(other.name)) > 0) continue;
      require_harmless_sheet(read, other);
      note(0, fmt::format("the sheet {} is left out", excerpt(other.name)));
    }
    if (!names.empty()) {
      note(place_of(sheet_.header),
           fmt::format("these columns are left out: {}", fmt::join(names, ", ")));
    }
    for (const std::vector<Row>& rows : sheet_.further_tables)
      note(place_of(rows[0]),
           fmt::format("the table {} is left out, but for any capacities", row_excerpt(rows[0])));
  }

  Quantity duration_of(const Entry& entry) const {
    const Row& row = *entry.row;
    const Columns& columns = sheet_.columns;
    const bool is_milestone =
        text::is_among(text::lower(row[columns[Role::milestone]]), {"yes", "true", "ja"});
    if (is_milestone && table::is_no_value(row[columns[Role::duration]])) return {};
    const std::optional<Quantity>& duration = entry.duration;
    if (!duration || duration->unit == Unit::percent || duration->value < 0) {
      fail_cell(draft_, sheet_, row, columns[Role::duration],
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
      if (entry.is_task) count(duration_of(entry));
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
                   "an elapsed day, of 24 hours, is read as a working day, since an instance has "
                   "no calendar");
  }

  Time periods(const Quantity& time, const Row& row, Column column) const {
    const Unit unit = time.unit == Unit::none ? bare_unit_ : time.unit;
    const auto days = time.elapsed ? elapsed_days : working_days;
    const double value = time.value * days(unit) / days(period_);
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
        place_of(row), entry.id, periods(duration_of(entry), row, sheet_.columns[Role::duration]));
    if (entry.name != entry.id) activity.name = entry.name;
  }

  std::optional<Time> moment(const Row& row, Column column) const {
    if (table::is_no_value(row[column])) return std::nullopt;
    const auto time = parse_quantity(row[column], sheet_.separator);
    if (time && time->unit != Unit::percent && time->value >= 0) return periods(*time, row, column);
    draft_.refuse(place_of(row),
                  fmt::format("found {} under {}, expected a period, counted from 0: an instance "
                              "has no calendar",
                              excerpt(row[column]), excerpt(sheet_.header[column])),
                  {{"it constrains the task, write its period", {}},
                   {"it is a note", {sheet_.setting("ignore", column.value_or(0))}}});
  }

  void add_window(const Entry& entry) {
    const auto release = moment(*entry.row, sheet_.columns[Role::release]);
    const auto deadline = moment(*entry.row, sheet_.columns[Role::deadline]);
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
        place_of(*link.row),
        fmt::format("found a link of type {} with {}, which is a summary or an inactive task; "
                    "expected a link with an active task{}",
                    to_string(link.type), excerpt(vague->id), size(vague) > 0 ? " below it" : ""));
  }

  void add_lags() {
    std::int64_t count = 0;
    for (const Link& link : links_) {
      check_ends(link);
      if (link.from == link.to)
        draft_.doubt(place_of(*link.row),
                     "a task is linked to itself; the links may go by other numbers than the ids");
      count += static_cast<std::int64_t>((link.from->end - link.from->first) *
                                         (link.to->end - link.to->first));
      draft_.within(place_of(*link.row), "a number of lags,", count, 0, max_lags);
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
          draft_.add_lag(place_of(*link.row), {from, to, after, std::nullopt, link.type});
        }
      }
    }
  }

  const Input& input_;
  Draft draft_;
  Sheet sheet_;
  Outline outline_;
  LinkParser parser_;
  std::vector<Link> links_;
  /// The unit of a period, and that of a number without one.
  Unit period_ = Unit::none, bare_unit_ = Unit::none;
};

}  // namespace
}  // namespace tasks

MultiModeInstance read_task_table(const Input& input) {
  const std::string_view whole = input.source.text;
  auto header = find_task_header(whole, whole.size(), input.options);
  if (!header) header = find_task_header(whole, whole.size(), input.options, true);
  if (!header) {
    throw Error(input.source.name, 0,
                "found no header, expected one with the tasks and their durations");
  }
  const tasks::Columns columns(header->header.row.cells, input.options);
  for (const std::string& label : columns.absent) {
    const auto is_sheet = [&](const Source::Sheet& other) {
      return plain_line(other.name) == label;
    };
    if (std::ranges::any_of(input.source.sheets, is_sheet)) continue;
    throw Error(input.source.name, header->header.row.line.number,
                fmt::format("found no column {}, which {} names, in {}", excerpt(label),
                            spell({"column", ""}), tasks::row_excerpt(header->header.row)));
  }
  if (header->has_starts && !header->has_network && input.options.capacities.empty() &&
      input.options.columns.empty()) {
    throw Error(input.source.name, 0,
                fmt::format("found a schedule, with starts and without predecessors or resources; "
                            "expected an instance. If it is one, name a column with {}",
                            spell({"column", "predecessors=HEADING"})));
  }
  return tasks::TableReader(input, *header).read();
}

}  // namespace tauplus::reading
