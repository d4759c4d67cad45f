#include <fmt/format.h>

#include <algorithm>

#include "formats/instance/number_rows.hpp"

namespace tauplus::reading {
namespace {

/// The machines' numbers start at 0 in OR-Library's files, and at 1 in some others.
Cell first_machine(const Table::Row& job) {
  Cell least = job.cells[0];
  for (std::size_t k = 0; k < job.size(); k += 2) least = std::min(least, job.cells[k]);
  return least;
}

}  // namespace

bool is_job_shop(const Table& rows) {
  if (rows.size() < 3 || rows[0].size() != 2) return false;
  const std::int64_t machines = rows[0][1];
  if (rows[0][0] + 1 != std::ssize(rows) || machines < 2) return false;
  for (std::size_t j = 1; j < rows.size(); ++j) {
    const Table::Row job = rows[j];
    if (std::ssize(job.cells) != 2 * machines) return false;
    const Cell first = first_machine(rows[1]);
    if (first != 0 && first != 1) return false;
    std::vector<bool> visited(machines);
    for (std::size_t k = 0; k < job.size(); k += 2) {
      const std::int64_t machine = job[k] - first;
      if (machine < 0 || machine >= machines || visited[machine]) return false;
      visited[machine] = true;
    }
  }
  return true;
}

void read_job_shop(Draft& draft, const Table& rows) {
  const Cell first = first_machine(rows[1]);
  for (std::int64_t machine = 0; machine < rows[0][1]; ++machine) {
    draft.add_resource(rows[0].place, fmt::format("M{}", first + machine), 1);
  }
  draft.reserve(rows.cells().size() / 2, rows.cells().size() / 2);
  for (std::size_t j = 1; j < rows.size(); ++j) {
    const Table::Row job = rows[j];
    for (std::size_t k = 0; k < job.size(); k += 2) {
      const std::size_t index = draft.data.activities.size();
      Activity& operation =
          draft.add_activity(job.place, std::to_string(index + 1),
                             draft.within(job.place, "the duration", job[k + 1], 0, max_time));
      operation.name = fmt::format("job {} on M{}", j, job[k]);
      operation.requests.push_back({static_cast<std::size_t>(job[k] - first), 1});
      if (k > 0) draft.add_lag(job.place, {index - 1, index});
    }
  }
}

}  // namespace tauplus::reading
