#include <fmt/format.h>

#include <algorithm>

#include "formats/instance/psplib.hpp"
#include "formats/instance/syntax_error.hpp"

namespace tauplus::reading {
namespace {

Profile profile_from(const Draft& draft, Place place, std::string_view what,
                     std::span<const Cell> cells) {
  std::vector<Amount> values;
  values.reserve(cells.size());
  for (const Cell cell : cells) values.push_back(draft.within(place, what, cell, 0, max_amount));
  return Profile::per_period(values);
}

void read_smt_availabilities(Draft& draft, const PsplibSyntax& syntax) {
  const Table& rows = syntax.availabilities.rows;
  const std::size_t periods = rows[0].size();
  for (std::size_t r = 0; r < rows.size(); ++r) {
    if (rows[r].size() != periods) {
      draft.fail(rows[r].place,
                 fmt::format("found {} availabilities (is the file truncated?), expected one for "
                             "each of {} periods as in the first row",
                             rows[r].size(), periods));
    }
    draft.add_resource(rows[r].place,
                       profile_from(draft, rows[r].place, "the capacity", rows[r].cells));
  }
  const Place last = rows[rows.size() - 1].place;
  // Where lines of stars part the sections, one follows the last section too.
  if (syntax.text.find('\n', last) == std::string_view::npos &&
      syntax.text.find("\n***") != std::string_view::npos) {
    fail_cut_short(draft, syntax.text, "the rest of the availabilities or a line end");
  }
  const std::int64_t horizon = syntax.horizon.value.value_or(0);
  if (static_cast<std::int64_t>(periods) >= horizon) return;
  draft.doubt(last, fmt::format("the availabilities cover {} of the horizon's {} periods; the "
                                "last value holds from then on",
                                periods, horizon));
}

/// Reads the job that starts in row `k`, and returns the row after its last.
std::size_t read_smt_job(Draft& draft, const Table& rows, std::size_t k) {
  const Table::Row head = rows[k];
  const std::size_t resources = draft.data.resources.size();
  if (head.size() < 3 || head[1] != 1) {
    draft.fail(head.place, fmt::format("found no job's row, expected its number, mode 1 and its "
                                       "duration (the availabilities have rows for {} resources)",
                                       resources));
  }
  const Time duration = draft.within(head.place, "the duration", head[2], 0, max_time);
  Activity& activity = draft.add_activity(head.place, std::to_string(head[0]), duration);
  const auto zero = [](Cell cell) { return cell == 0; };
  if (duration == 0 && std::all_of(head.cells.begin() + 3, head.cells.end(), zero)) return k + 1;
  for (std::size_t r = 0; r < resources; ++r) {
    const Table::Row row = k + r < rows.size() ? rows[k + r] : Table::Row{{}, head.place};
    const auto cells = row.cells.subspan(r == 0 ? 3 : 0);
    if (std::ssize(cells) != duration) {
      draft.fail(row.place, fmt::format("found {} requests of job {} for resource {}, expected one "
                                        "for each of its {} periods (the .smt layout)",
                                        cells.size(), head[0], r + 1, duration));
    }
    activity.requests.push_back({r, profile_from(draft, row.place, "the request", cells)});
  }
  return k + resources;
}

}  // namespace

bool has_per_period_tables(const PsplibSyntax& syntax) {
  const Table& limits = syntax.availabilities.rows;
  const Table& rows = syntax.requests.rows;
  if (limits.empty()) return false;
  const std::size_t width = limits[0].size();
  std::size_t constant = 0;
  std::size_t per_period = 0;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Table::Row row = rows[k];
    if (row.size() == 3 + width || row.size() == 2 + width) ++constant;
    if (row.size() >= 3 && std::ssize(row.cells) == 3 + row[2]) ++per_period;
  }
  if (limits.size() > 1) return constant < rows.size() && per_period > 0;
  // One row holds either all resources' capacities or one resource's periods.
  const std::size_t listed = resource_letters(syntax.requests.caption).size();
  if (listed > 1 && listed == width) return false;
  if (per_period == rows.size() && constant < rows.size()) return true;
  return width > 1 && syntax.renewable.value == 1 && per_period >= constant;
}

void read_smt_jobs(Draft& draft, const PsplibSyntax& syntax) {
  if (syntax.nonrenewable.value.value_or(0) != 0 ||
      syntax.doubly_constrained.value.value_or(0) != 0) {
    draft.fail(
        syntax.nonrenewable.place,
        "found non-renewable resources with per-period tables, expected renewable ones only");
  }
  read_smt_availabilities(draft, syntax);
  const Table& rows = syntax.requests.rows;
  const auto found = std::ssize(draft.data.resources);
  if (syntax.renewable.value.value_or(found) != found) {
    // With a row missing, the requests below could be mistaken for jobs.
    draft.fail(syntax.availabilities.place,
               fmt::format("found availabilities for {} resources (is the file truncated?), "
                           "expected a row for each of the header's {}",
                           found, syntax.renewable.value.value_or(0)));
  }
  for (std::size_t k = 0; k < rows.size();) k = read_smt_job(draft, rows, k);
}

}  // namespace tauplus::reading
