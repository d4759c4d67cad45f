#include <fmt/format.h>

#include <algorithm>

#include "formats/instance/psplib.hpp"
#include "formats/instance/recognise.hpp"
#include "formats/instance/syntax_error.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/lag_network.hpp"

namespace tauplus::reading {
namespace {

bool is_whole_precedence_row(const Table::Row& row) {
  return row.size() >= 3 && std::ssize(row.cells) == 3 + row[2];
}

/// Reads the row `k` and any rows that its list wraps onto, and returns the row after them.
std::size_t read_successors(Draft& draft, const Table& rows, std::size_t k, std::size_t job) {
  const Table::Row head = rows[k];
  // Some writers put a 0 where a job has no successors.
  if (head.size() == 4 && head[2] <= 1 && head[3] == 0 && !draft.find(head[3]) &&
      (head[2] == 0 || job + 1 == draft.data.activities.size())) {
    return k + 1;
  }
  std::int64_t listed = std::ssize(head.cells) - 3;
  std::size_t end = k + 1;
  while (listed < head[2] && end < rows.size() && !is_whole_precedence_row(rows[end])) {
    listed += std::ssize(rows[end++].cells);
  }
  if (listed != head[2]) {
    draft.fail(head.place, fmt::format("found {} successors of job {}, expected {} as its row says",
                                       head.size() - 3, head[0], head[2]));
  }
  for (std::size_t line = k; line < end; ++line) {
    const Table::Row row = rows[line];
    for (const Cell successor : row.cells.subspan(line == k ? 3 : 0)) {
      draft.add_lag(row.place, {job, successor_index(draft, row.place, successor)});
    }
  }
  return end;
}

std::size_t precedence_row_job(const Draft& draft, const Table::Row& row) {
  if (row.size() < 3) {
    draft.fail(row.place, fmt::format("found {} numbers, expected a job, its number of modes, its "
                                      "number of successors and the successors",
                                      row.size()));
  }
  const auto job = draft.find(row[0]);
  if (!job) {
    draft.fail(row.place, fmt::format("found the unknown job {}, expected one that has a row under "
                                      "REQUESTS/DURATIONS",
                                      row[0]));
  }
  const std::int64_t modes = draft.modes.empty() ? 1 : std::ssize(draft.modes[*job]);
  if (std::max<std::int64_t>(row[1], 1) != modes) {
    draft.fail(row.place, fmt::format("found {} modes for job {}, expected {} as under "
                                      "REQUESTS/DURATIONS",
                                      row[1], row[0], modes));
  }
  return *job;
}

void read_precedence(Draft& draft, const PsplibSyntax::Section& section) {
  std::vector<bool> seen(draft.data.activities.size());
  for (std::size_t k = 0; k < section.rows.size();) {
    const Table::Row row = section.rows[k];
    const std::size_t job = precedence_row_job(draft, row);
    if (seen[job]) draft.fail(row.place, fmt::format("found a duplicate row for job {}", row[0]));
    seen[job] = true;
    k = read_successors(draft, section.rows, k, job);
  }
  const std::size_t missing = std::find(seen.begin(), seen.end(), false) - seen.begin();
  if (missing == seen.size()) return;
  const std::string& id = draft.data.activities[missing].id;
  if (missing + 1 < seen.size()) {
    draft.fail(section.place, fmt::format("found no precedence row for job {}, expected one", id));
  }
  draft.warn(section.place,
             fmt::format("the last job, {}, has no precedence row; it has no successors", id));
}

void read_psplib_header(Draft& draft, const PsplibSyntax& syntax) {
  const PsplibSyntax::Figure& horizon = syntax.horizon;
  if (horizon.value) {
    draft.data.horizon = draft.within(horizon.place, "the horizon", *horizon.value, 0, max_time);
    // Our writer marks a horizon that only stands in for none. Once edited, it counts.
    const std::string mark = fmt::format("(no deadline at {})", *horizon.value);
    if (syntax.text.find(mark) != std::string_view::npos) draft.data.horizon.reset();
  } else if (horizon.spelling.find_first_of("0123456789") != std::string_view::npos) {
    fail_syntax(draft, syntax.text, horizon.place, "a whole number for the horizon");
  }
  const std::int64_t jobs = std::ssize(draft.data.activities);
  if (syntax.jobs.value.value_or(jobs) != jobs) {
    draft.doubt(syntax.jobs.place,
                fmt::format("the header says {} jobs, but the tables have {}; trusting the tables",
                            syntax.jobs.value.value_or(0), jobs));
  }
  if (!syntax.release_date.value) return;
  if (syntax.projects.value.value_or(1) > 1) {
    draft.fail(syntax.release_date.place,
               "found several projects with release dates, expected a single project");
  }
  draft.warn(syntax.release_date.place, "the project's release date is ignored; time starts at 0");
}

void leave_out_appendix(Draft& draft, const PsplibSyntax& syntax) {
  std::string_view rest = text::trim(syntax.appendix);
  if (rest.empty()) return;
  const auto place = static_cast<Place>(rest.data() - syntax.text.data());
  if (recognise(rest).layout == Layout::psplib) {
    draft.fail(place,
               "found a second instance left over after the closing stars, expected one in a file");
  }
  draft.warn(place, fmt::format("what follows the closing stars is left out, from {} on",
                                excerpt(text::take_line(rest))));
}

/// PSPLIB's horizon is the sum of the durations. Someone who edits the tables may forget it.
void warn_of_stale_horizon(Draft& draft, const MultiModeInstance& instance, Place place) {
  const Instance& base = instance.base();
  Time total = 0;
  for (const Activity& activity : base.activities()) total += activity.duration;
  const Time horizon = base.horizon().value_or(total);
  if (horizon >= total || instance.has_choices()) return;
  const Time path = critical_path(base).value_or(0);
  if (path <= horizon) return;
  draft.warn(place, fmt::format("the horizon {} is a deadline, and the critical path of {} cannot "
                                "meet it; write ? for none",
                                horizon, path));
}

}  // namespace

MultiModeInstance read_psplib(const Input& input) {
  Draft draft(input, Draft::Places::offsets);
  const PsplibSyntax syntax = parse_psplib(draft, input.source.text);
  if (syntax.requests.rows.empty()) {
    draft.fail(syntax.requests.place,
               "found no jobs under REQUESTS/DURATIONS, expected a row each");
  }
  const Table& arcs = syntax.precedence.rows;
  draft.within(syntax.requests.place, "a number of activities,",
               static_cast<std::int64_t>(std::min(arcs.size(), syntax.requests.rows.size())), 0,
               max_activities);
  draft.reserve(arcs.size(), arcs.cells().size() - std::min(arcs.cells().size(), 3 * arcs.size()));
  if (has_per_period_tables(syntax)) {
    read_smt_jobs(draft, syntax);
  } else {
    read_psplib_jobs(draft, syntax);
  }
  draft.index_ids();
  read_precedence(draft, syntax.precedence);
  read_psplib_header(draft, syntax);
  leave_out_appendix(draft, syntax);
  MultiModeInstance instance = draft.finish(Draft::Repeats::drop);
  warn_of_stale_horizon(draft, instance, syntax.horizon.place);
  return instance;
}

}  // namespace tauplus::reading
