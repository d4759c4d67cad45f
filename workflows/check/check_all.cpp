#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <set>

#include "formats/instance/instance_io.hpp"
#include "formats/schedule/results_table.hpp"
#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "model/error.hpp"
#include "model/support/parallel.hpp"
#include "workflows/check/check.hpp"
#include "workflows/check/pairing.hpp"

namespace tauplus {
namespace {

namespace fs = std::filesystem;

/// One schedule to check: a file, or a row of a table.
struct CheckJob {
  fs::path file;
  const Source* source = nullptr;
  std::optional<ResultRow> row;
  std::optional<std::size_t> instance;
  /// Why there is no instance.
  std::string error;

  std::string place() const {
    return row ? fmt::format("{}:{}", source->name, row->line) : file.native();
  }
};

/// The name under "instance", if the file is a JSON schedule that has one.
std::string stated_instance(const Source& source) {
  if (source.text.find("\"instance\"") == std::string::npos) return {};
  const Node root = parse_json(source, {.keep_duplicate_keys = true});
  const Node* name = root.find("instance");
  return name == nullptr ? "" : name->text;
}

/// Pairs schedules with the instances of one folder, or with one instance.
class CheckPlan {
 public:
  explicit CheckPlan(const fs::path& where)
      : instances(fs::is_directory(where) ? instance_files(where) : std::vector{where}),
        where_(where),
        single_(!fs::is_directory(where)),
        index_(instances) {
    if (instances.empty()) throw Error(where.native(), 0, "found no instances in the folder");
  }

  void add_file(const fs::path& file) {
    CheckJob job{.file = file};
    try {
      job.instance = single_ ? 0 : index_.find(file.filename().native());
    } catch (const Error& error) {
      job.error = fmt::format("{}: {}", job.place(), error.what());
    }
    try {
      if (!job.instance && job.error.empty() && add_by_content(job)) return;
    } catch (const Error& error) {
      job.error = error.what();
    }
    jobs.push_back(std::move(job));
  }

  /// For a file that its name does not pair. True if it was a table, whose rows are then added.
  bool add_by_content(CheckJob& job) {
    const Source& source = sources_.emplace_back(load_source(job.file));
    job.source = &source;
    if (const std::optional<ResultsTable> table = read_results_table(source)) {
      bound_only += table->bound_only;
      for (const ResultRow& row : table->rows) add_row(source, row);
      return true;
    }
    job.instance = index_.find(job.file.filename().native());
    if (!job.instance) job.instance = index_.find(stated_instance(source));
    if (!job.instance) {
      throw Error(source.name, 0,
                  fmt::format("found neither a results table nor a schedule for an instance in {}: "
                              "none is called {}",
                              where_.native(), excerpt(file_stem(job.file))));
    }
    return false;
  }

  std::vector<fs::path> instances;
  std::vector<CheckJob> jobs;
  std::size_t bound_only = 0;

 private:
  std::size_t instance_of(const ResultRow& row) const {
    if (row.id.empty() || row.id.find_first_not_of("0123456789.") != std::string_view::npos) {
      if (const auto found = index_.find(row.id)) return *found;
      throw Error(fmt::format("found no instance {} in {}", excerpt(row.id), where_.native()));
    }
    const auto number = Node{.kind = Node::Kind::number, .text = std::string(row.id)}.integer();
    if (number && *number >= 1 && static_cast<std::size_t>(*number) <= instances.size())
      return *number - 1;
    throw Error(fmt::format("found the ID {}, expected 1 to {}, the number of instances in {}",
                            excerpt(row.id), instances.size(), where_.native()));
  }

  void add_row(const Source& table, const ResultRow& row) {
    CheckJob& job = jobs.emplace_back(CheckJob{.source = &table, .row = row});
    try {
      job.instance = instance_of(row);
    } catch (const Error& error) {
      job.error = fmt::format("{}: {}", job.place(), error.what());
    }
  }

  fs::path where_;
  bool single_;
  InstanceIndex index_;
  /// A deque, because the jobs point into it.
  std::deque<Source> sources_;
};

Verdict unreadable_verdict(const CheckJob& job, std::string instance, std::string error) {
  return {.instance = std::move(instance), .schedule = job.place(), .error = std::move(error)};
}

Verdict run_check(const MultiModeInstance& instance, const CheckJob& job,
                  const CheckOptions& options) {
  try {
    if (job.row) {
      return check_stated(instance,
                          read_result(*job.source, *job.row, instance.base(), options.schedule),
                          job.place(), options);
    }
    if (job.source != nullptr) return check_schedule(instance, *job.source, options);
    return check_schedule(instance, load_source(job.file), options);
  } catch (const Error& error) {
    return unreadable_verdict(job, instance.base().name(), error.what());
  }
}

/// Reads the instance once for all its schedules, which share the threads that are to spare.
void check_instance(const fs::path& file, const CheckPlan& plan,
                    const std::vector<std::size_t>& jobs, std::size_t threads,
                    const CheckOptions& options, std::vector<Verdict>& verdicts) {
  try {
    Warnings warnings;
    const MultiModeInstance instance = read_any_instance(load_source(file), warnings);
    parallel_for(jobs.size(), threads, [&](std::size_t k) {
      verdicts[jobs[k]] = run_check(instance, plan.jobs[jobs[k]], options);
    });
    Warnings& first = verdicts[jobs[0]].warnings;
    first.insert(first.begin(), warnings.begin(), warnings.end());
  } catch (const Error& error) {
    for (const std::size_t job : jobs)
      verdicts[job] = unreadable_verdict(plan.jobs[job], file_stem(file), error.what());
  }
}

void add_schedules(const fs::path& schedules, CheckPlan& plan) {
  if (!fs::is_directory(schedules)) {
    CheckJob job{.file = schedules};
    if (!plan.add_by_content(job)) plan.jobs.push_back(std::move(job));
    return;
  }
  // Schedules may lie beside their instances.
  std::set<fs::path> instances;
  for (const fs::path& file : plan.instances)
    instances.insert(fs::absolute(file).lexically_normal());
  for (const fs::path& file : schedule_files(schedules)) {
    if (!instances.contains(fs::absolute(file).lexically_normal())) plan.add_file(file);
  }
}

}  // namespace

Verdicts check_all(const fs::path& instances, const fs::path& schedules,
                   const CheckOptions& options) {
  CheckPlan plan(instances);
  add_schedules(schedules, plan);
  if (plan.jobs.empty() && plan.bound_only == 0)
    throw Error(schedules.native(), 0, "found no schedules");
  Verdicts all{.verdicts = std::vector<Verdict>(plan.jobs.size()), .bound_only = plan.bound_only};
  std::vector<std::vector<std::size_t>> jobs_of(plan.instances.size());
  for (std::size_t k = 0; k < plan.jobs.size(); ++k) {
    const CheckJob& job = plan.jobs[k];
    if (job.instance) {
      jobs_of[*job.instance].push_back(k);
    } else {
      all.verdicts[k] = unreadable_verdict(
          job, job.row ? std::string(job.row->id) : file_stem(job.file), job.error);
    }
  }
  const std::size_t spare =
      std::max<std::size_t>(1, thread_count(options.threads) / jobs_of.size());
  parallel_for(jobs_of.size(), options.threads, [&](std::size_t i) {
    if (!jobs_of[i].empty())
      check_instance(plan.instances[i], plan, jobs_of[i], spare, options, all.verdicts);
  });
  for (std::size_t i = 0; i < jobs_of.size(); ++i) {
    if (jobs_of[i].empty()) all.unscheduled.push_back(file_stem(plan.instances[i]));
  }
  return all;
}

}  // namespace tauplus
