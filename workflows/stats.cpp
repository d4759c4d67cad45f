#include "workflows/stats.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "model/error.hpp"
#include "model/mode_indicators.hpp"
#include "model/support/parallel.hpp"
#include "solver/lower_bound.hpp"
#include "workflows/fingerprint.hpp"
#include "workflows/input.hpp"
#include "workflows/output.hpp"

namespace tauplus {
namespace {

/// Results are handed over after this many files, so that a long run shows them as it goes.
constexpr std::size_t stats_batch = 256;

struct StatsJob {
  std::filesystem::path file;
  Measurement result;
};

/// The last part of a folder's path, or as many more as tell it from the others.
std::map<std::filesystem::path, std::string> set_names(
    const std::vector<std::filesystem::path>& folders) {
  std::map<std::filesystem::path, std::string> names;
  for (const std::filesystem::path& folder : folders) names[folder];
  for (auto& entry : names) {
    const std::filesystem::path& folder = entry.first;
    std::filesystem::path name = folder.filename(), rest = folder.parent_path();
    const auto clashes = [&](const auto& other) {
      return other.first != folder && other.first.native().ends_with('/' + name.native());
    };
    for (; rest.has_filename() && std::ranges::any_of(names, clashes); rest = rest.parent_path()) {
      name = rest.filename() / name;
    }
    entry.second = name;
  }
  return names;
}

/// A family's instances/ stands for the family.
std::filesystem::path set_folder(const std::filesystem::path& path, bool is_folder) {
  std::error_code failure;
  std::filesystem::path folder = std::filesystem::absolute(path, failure).lexically_normal();
  if (!is_folder || !folder.has_filename()) folder = folder.parent_path();
  return folder.filename() == "instances" ? folder.parent_path() : folder;
}

void add_folder_jobs(const std::filesystem::path& path, const ReadOptions& reading,
                     std::vector<StatsJob>& jobs) {
  StatsJob first{path};
  try {
    for (const std::filesystem::path& file :
         instance_paths({path}, first.result.warnings, reading)) {
      jobs.push_back({file, std::exchange(first.result, {})});
    }
  } catch (const Error& error) {
    first.result.error = error.what();
    jobs.push_back(std::move(first));
  }
}

std::vector<StatsJob> stats_jobs(const std::vector<std::filesystem::path>& paths,
                                 const ReadOptions& reading) {
  std::vector<StatsJob> jobs;
  std::vector<std::filesystem::path> folders;
  for (const std::filesystem::path& path : paths) {
    std::error_code failure;
    const bool is_folder = std::filesystem::is_directory(path, failure);
    is_folder ? add_folder_jobs(path, reading, jobs) : jobs.push_back({path});
    folders.resize(jobs.size(), set_folder(path, is_folder));
  }
  const auto names = set_names(folders);
  for (std::size_t k = 0; k < jobs.size(); ++k) jobs[k].result.set = names.at(folders[k]);
  return jobs;
}

void run_stats_job(StatsJob& job, const StatsOptions& options) {
  Measurement& result = job.result;
  if (!result.error.empty()) return;
  try {
    const LoadedInstance loaded = load_instance(job.file, options.reading, result.warnings);
    try {
      result.row = measure_instance(loaded.instance, options);
    } catch (const Error& error) {
      throw Error(loaded.file, 0, error.what());
    }
  } catch (const Error& error) {
    result.error = error.what();
  }
}

}  // namespace

StatsRow measure_instance(const MultiModeInstance& instance, const StatsOptions& options) {
  StatsRow row{.instance = instance.base().name(), .fingerprint = fingerprint(instance)};
  std::optional<Time> bound;
  if (options.mode_rule && !instance.is_plain()) {
    const Instance chosen = instance.with_modes(choose_modes(instance, *options.mode_rule));
    row.values = indicators(chosen);
    if (options.bound) bound = lower_bound(chosen);
  } else {
    row.values = indicators(instance);
    if (options.bound) bound = lower_bound(instance);
  }
  row.values.push_back({"lower_bound", bound});
  for (const Indicator& more : mode_indicators(instance)) row.values.push_back(more);
  return row;
}

void measure_paths(const std::vector<std::filesystem::path>& paths, const StatsOptions& options,
                   const std::function<void(Measurement&&)>& take,
                   const std::filesystem::path& output) {
  std::vector<StatsJob> jobs = stats_jobs(paths, options.reading);
  if (!output.empty()) {
    std::vector<std::filesystem::path> files(jobs.size());
    std::ranges::transform(jobs, files.begin(), &StatsJob::file);
    require_writable(output, files);
  }
  for (std::size_t first = 0; first < jobs.size(); first += stats_batch) {
    const std::size_t count = std::min(stats_batch, jobs.size() - first);
    parallel_for(count, options.threads,
                 [&](std::size_t k) { run_stats_job(jobs[first + k], options); });
    for (std::size_t k = 0; k < count; ++k) take(std::exchange(jobs[first + k].result, {}));
  }
}

void add_to_sets(Measurement&& measurement, std::vector<IndicatorSet>& sets) {
  if (!measurement.row) return;
  auto set = std::ranges::find(sets, measurement.set, &IndicatorSet::name);
  if (set == sets.end()) set = sets.insert(set, {measurement.set});
  set->instances.push_back(std::move(measurement.row->values));
}

}  // namespace tauplus
