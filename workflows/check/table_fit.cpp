#include "workflows/check/table_fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "workflows/check/misreading.hpp"
#include "workflows/input.hpp"

namespace tauplus {
namespace {

using Rows = std::span<const CheckedRow>;

bool is_invalid(const CheckedRow& row) {
  return row.verdict->outcome == Verdict::Outcome::invalid;
}

/// A number means nothing without its set. A name does, unless two sets have it.
std::optional<Doubt> several_sets(Rows rows) {
  constexpr std::size_t most_named = 8;
  std::set<std::string_view> sets;
  std::map<std::string_view, std::string_view> set_of;
  bool mixed = false;
  for (const CheckedRow& row : rows) {
    const ResultRow& result = *row.job->row;
    if (result.set.empty()) continue;
    sets.insert(result.set);
    mixed = mixed || row.job->by_number ||
            (set_of.emplace(result.id, result.set).first->second != result.set &&
             std::any_of(rows.begin(), rows.end(), is_invalid));
  }
  if (sets.size() < 2 || !mixed) return std::nullopt;
  Doubt doubt{fmt::format("the column {} names {} sets of instances, and a folder is one",
                          excerpt(rows[0].job->row->set_column), sets.size())};
  for (const std::string_view set : sets) {
    if (doubt.readings.size() == most_named) break;
    doubt.readings.push_back({"the folder is " + excerpt(set), {{"select", plain_line(set)}}});
  }
  return doubt;
}

bool is_valid_for(const CheckPlan& plan, const CheckJob& job, std::size_t other,
                  const CheckOptions& options) {
  if (other >= plan.instances.size()) return false;
  try {
    Warnings ignored;
    const MultiModeInstance instance =
        load_instance(plan.instances[other], options.reading, ignored).instance;
    return check_stated(
               instance,
               ScheduleReading(*job.source, *job.row, instance.base(), options.schedule).stated(),
               "", {.schedule = options.schedule, .mode_rule = options.mode_rule})
               .outcome == Verdict::Outcome::valid;
  } catch (const Error&) {
    return false;
  }
}

/// Invalid rows that are valid for a neighbour, all by the same step, or in alphabetical order.
std::optional<std::string> other_count(const CheckPlan& plan,
                                       const std::vector<const CheckJob*>& invalid,
                                       bool some_left_over, const CheckOptions& options) {
  constexpr std::size_t sample_size = 8;
  const std::size_t size = std::min(invalid.size(), sample_size);
  std::vector<std::size_t> alphabetical(plan.instances.size());
  std::iota(alphabetical.begin(), alphabetical.end(), 0);
  std::sort(alphabetical.begin(), alphabetical.end(),
            [&](std::size_t a, std::size_t b) { return plan.instances[a] < plan.instances[b]; });
  for (const int step : {-1, 1, -2, 2, -3, 3, 0}) {
    std::size_t valid = 0;
    std::string example;
    for (std::size_t k = 0; k < size && 4 * (k - valid) <= size; ++k) {
      const CheckJob& job = *invalid[k * invalid.size() / size];
      const std::size_t other = step == 0 ? alphabetical[*job.instance] : *job.instance + step;
      if (!is_valid_for(plan, job, other, options)) continue;
      ++valid;
      example =
          fmt::format("the row {} is invalid for {} but valid for {}", job.row->id,
                      file_stem(plan.instances[*job.instance]), file_stem(plan.instances[other]));
    }
    // One row is enough where the table leaves the folder's last instances over.
    if (is_most(valid, size) || (valid > 0 && valid == size && some_left_over)) return example;
  }
  return std::nullopt;
}

std::optional<Doubt> numbers_do_not_fit(const CheckPlan& plan, Rows rows,
                                        const CheckOptions& options) {
  std::vector<const CheckJob*> invalid;
  std::size_t numbered = 0;
  std::size_t last = 0;
  std::size_t unrelated = 0;
  for (const CheckedRow& row : rows) {
    if (!row.job->by_number) continue;
    ++numbered;
    last = std::max(last, *row.job->instance);
    if (is_invalid(row)) invalid.push_back(row.job);
    // A single-mode set's table, against a folder of multi-mode instances.
    const std::size_t modeless = count_violations(row.verdict->report, Violation::Kind::mode);
    unrelated += row.unrelated || is_most(modeless, row.activities) ? 1 : 0;
  }
  std::optional<std::string> sign =
      other_count(plan, invalid, last + 1 < plan.instances.size(), options);
  if (!sign && unrelated > 0 && 4 * unrelated >= numbered && 4 * unrelated >= 3 * invalid.size())
    sign = fmt::format("{} of its {} rows break many of their instance's lags, or lack its modes",
                       unrelated, numbered);
  if (!sign) return std::nullopt;
  return Doubt{
      fmt::format("the table's numbers do not seem to count the {} instances of {}: {}",
                  plan.instances.size(), plan.where.native(), *sign),
      0,
      {{"the folder is not the table's whole set and no more, mend it or put names in the table",
        {}}}};
}

std::optional<Doubt> figure_is_no_makespan(Rows rows) {
  const auto wrong =
      static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), [](const CheckedRow& row) {
        return row.job->row->unlabelled &&
               count_violations(row.verdict->report, Violation::Kind::claim) > 0;
      }));
  if (!is_most(wrong, rows.size())) return std::nullopt;
  return Doubt{"the figure beside each list is hardly ever its makespan",
               0,
               {{"it is something else, remove it", {}}}};
}

}  // namespace

void require_table_fits(const CheckPlan& plan, Rows rows, const CheckOptions& options) {
  if (options.as_read) return;
  std::optional<Doubt> doubt = several_sets(rows);
  if (!doubt) doubt = numbers_do_not_fit(plan, rows, options);
  if (!doubt) doubt = figure_is_no_makespan(rows);
  if (!doubt) return;
  doubt->readings.push_back({"the table is meant as it was read", {{"as_read", ""}}});
  throw AmbiguousInput(rows[0].job->source->name, 0, doubt->reason, doubt->readings);
}

}  // namespace tauplus
