#include <algorithm>
#include <atomic>

#include "formats/text/files.hpp"
#include "model/support/parallel.hpp"
#include "workflows/check/decision.hpp"
#include "workflows/check/table_fit.hpp"
#include "workflows/input.hpp"

namespace tauplus {
namespace {

Verdict not_checked(std::string schedule, std::string instance, const Error& error) {
  Verdict verdict{
      .instance = std::move(instance), .schedule = std::move(schedule), .error = error.what()};
  if (const auto* doubt = dynamic_cast<const AmbiguousInput*>(&error))
    verdict.readings = doubt->readings;
  return verdict;
}

Verdict run_check(const MultiModeInstance& instance, const CheckJob& job,
                  const CheckOptions& options) {
  try {
    const Source loaded = job.source == nullptr ? load_source(job.file) : Source{};
    const Source& source = job.source == nullptr ? loaded : *job.source;
    const auto read = [&](const ScheduleOptions& reading) {
      return job.row ? ScheduleReading(source, *job.row, instance.base(), reading)
                     : ScheduleReading(source, instance.base(), reading);
    };
    Verdict verdict = judge_schedule(
        instance, {job.place(), read, source.guessed_encoding, job.loosely}, options);
    if (!options.keep_stated) verdict.stated = {};
    return verdict;
  } catch (const Error& error) {
    return not_checked(job.place(), instance.base().name(), error);
  }
}

/// Reads the instance once for all its schedules, which share the threads that are to spare.
void check_instance(const std::filesystem::path& file, const CheckPlan& plan,
                    const std::vector<std::size_t>& jobs, std::size_t threads,
                    const CheckOptions& options, std::vector<Verdict>& verdicts,
                    std::vector<CheckedRow>& rows) {
  try {
    Warnings warnings;
    const MultiModeInstance instance = load_instance(file, options.reading, warnings).instance;
    parallel_for(jobs.size(), threads, [&](std::size_t k) {
      verdicts[jobs[k]] = run_check(instance, plan.jobs[jobs[k]], options);
      verdicts[jobs[k]].instance_file = file;
      rows[jobs[k]].activities = instance.base().size();
      rows[jobs[k]].unrelated = seems_unrelated(instance.base(), verdicts[jobs[k]].report);
    });
    Warnings& first = verdicts[jobs[0]].warnings;
    first.insert(first.begin(), warnings.begin(), warnings.end());
  } catch (const Error& error) {
    for (const std::size_t job : jobs)
      verdicts[job] = not_checked(plan.jobs[job].place(), file_stem(file), error);
  }
}

/// A table that does not fit gets one verdict in place of its rows', unless it is all there is.
std::vector<Verdict> without_misfit_tables(const CheckPlan& plan, std::span<const CheckedRow> rows,
                                           std::vector<Verdict>& verdicts,
                                           const CheckOptions& options) {
  std::vector<Verdict> kept;
  for (std::size_t begin = 0, end = 0; begin < rows.size(); begin = end) {
    const CheckJob& first = plan.jobs[begin];
    for (++end; first.row && end < rows.size() && plan.jobs[end].source == first.source;) ++end;
    try {
      if (first.row) require_table_fits(plan, rows.subspan(begin, end - begin), options);
      std::move(verdicts.begin() + begin, verdicts.begin() + end, std::back_inserter(kept));
    } catch (const AmbiguousInput& doubt) {
      if (end - begin == rows.size()) throw;
      kept.push_back(not_checked(first.source->name, file_stem(first.source->name), doubt));
    }
  }
  return kept;
}

}  // namespace

Verdicts check_all(const std::filesystem::path& instances, const std::filesystem::path& schedules,
                   const CheckOptions& options) {
  const CheckPlan plan(instances, schedules, options);
  std::vector<Verdict> verdicts(plan.jobs.size());
  std::vector<CheckedRow> rows;
  std::vector<std::vector<std::size_t>> jobs_of(plan.instances.size());
  for (std::size_t k = 0; k < plan.jobs.size(); ++k) {
    const CheckJob& job = plan.jobs[k];
    rows.push_back({&job, &verdicts[k]});
    if (job.instance && job.error.empty()) {
      jobs_of[*job.instance].push_back(k);
      continue;
    }
    verdicts[k] = not_checked(job.place(), job.row ? std::string(job.row->id) : file_stem(job.file),
                              Error(job.error));
    verdicts[k].outcome = job.outcome;
  }
  const std::size_t spare =
      std::max<std::size_t>(1, thread_count(options.threads) / jobs_of.size());
  std::atomic<std::size_t> done = 0;
  parallel_for(jobs_of.size(), options.threads, [&](std::size_t i) {
    if (!jobs_of[i].empty())
      check_instance(plan.instances[i], plan, jobs_of[i], spare, options, verdicts, rows);
    if (options.on_progress) options.on_progress(++done, jobs_of.size());
  });
  Verdicts all{.verdicts = without_misfit_tables(plan, rows, verdicts, options),
               .bound_only = plan.bound_only,
               .notes = plan.notes};
  for (std::size_t i = 0; i < jobs_of.size(); ++i) {
    if (jobs_of[i].empty()) all.unscheduled.push_back(file_stem(plan.instances[i]));
  }
  return all;
}

}  // namespace tauplus
