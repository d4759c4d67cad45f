#include "workflows/campaign/runner.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <mutex>

#include "formats/text/descriptor.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"
#include "workflows/campaign/attempt.hpp"
#include "workflows/campaign/run_store.hpp"
#include "workflows/campaign/shard_plan.hpp"

namespace tauplus::campaign {
namespace {

struct Task {
  const Member* member = nullptr;
  const Contender* contender = nullptr;
  std::uint64_t seed = 1;
};

/// A shard's scratch folder, and a lock that keeps a second copy of the shard from repeating its
/// runs. The lock dies with the process, so a kill leaves nothing to clean up by hand.
class Workplace {
 public:
  Workplace(const std::filesystem::path& output, const Shard& shard)
      : folder_(std::filesystem::absolute(output) / ".work" / shard_name(shard)),
        lock_(open_lock(folder_)) {
    struct flock whole {};
    whole.l_type = F_WRLCK;
    // Other failures mean a file system without locks, as on some clusters.
    if (fcntl(lock_.number(), F_SETLK, &whole) != 0 && (errno == EAGAIN || errno == EACCES)) {
      throw Error(output.string(), 0, "another campaign is running in this folder");
    }
    clear();
  }
  Workplace(const Workplace&) = delete;
  Workplace& operator=(const Workplace&) = delete;
  ~Workplace() { clear(); }

  /// The process id keeps a late write by a killed campaign's solver out of this one's folders.
  std::filesystem::path scratch(std::size_t task) const {
    return folder_ / fmt::format("{}-{}", getpid(), task);
  }

 private:
  static int open_lock(const std::filesystem::path& folder) {
    std::filesystem::create_directories(folder.parent_path());
    const std::string file = folder.string() + ".lock";
    const int number = open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (number < 0) throw Error(file, 0, fmt::format("cannot write: {}", std::strerror(errno)));
    return number;
  }

  void clear() const {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  std::filesystem::path folder_;
  Descriptor lock_;
};

void require_same_settings(const Run& stored, const Contender& contender,
                           const CampaignOptions& options) {
  std::string difference;
  if (stored.time_limit != options.time_limit) {
    difference = fmt::format("a time limit of {} s", stored.time_limit);
  } else if (stored.command != contender.command_text) {
    difference = fmt::format("another command ({})",
                             stored.command.empty() ? "built in" : plain_line(stored.command));
  } else {
    return;
  }
  throw Error(
      options.output.string(), 0,
      fmt::format("its runs of {} were made with {}; use the same, or another output folder",
                  excerpt(contender.name), difference));
}

std::vector<Task> due_on(const Member& member, const std::vector<Run>& stored,
                         const std::vector<Contender>& contenders, const CampaignOptions& options) {
  std::vector<Task> due;
  for (const Contender& contender : contenders) {
    for (const Run& run : stored) {
      if (run.solver == contender.name) require_same_settings(run, contender, options);
    }
    for (const std::uint64_t seed : options.seeds) {
      if (find_run(stored, contender.name, seed) == nullptr)
        due.push_back({&member, &contender, seed});
    }
  }
  return due;
}

std::vector<Task> due_tasks(const Family& family, const std::vector<Contender>& contenders,
                            const CampaignOptions& options, Warnings& warnings) {
  const RunStore store(options.output);
  std::vector<std::vector<Task>> due(family.members.size());
  std::vector<Warnings> remarks(due.size());
  parallel_for(due.size(), options.jobs, [&](std::size_t k) {
    const Member& member = family.members[k];
    const Instance instance = family.load(member, remarks[k]);
    due[k] = due_on(member, store.load(member.name, instance, remarks[k]), contenders, options);
  });
  std::vector<Task> tasks;
  for (std::size_t k = 0; k < due.size(); ++k) {
    tasks.insert(tasks.end(), due[k].begin(), due[k].end());
    warnings.insert(warnings.end(), remarks[k].begin(), remarks[k].end());
  }
  return tasks;
}

/// Returns whether the run was finished and stored.
bool make_run(const Task& task, const Family& family, const CampaignOptions& options,
              const std::filesystem::path& scratch) {
  Warnings given_before;
  const Instance instance = family.load(*task.member, given_before);
  const Run run{.instance = task.member->name,
                .solver = task.contender->name,
                .seed = task.seed,
                .fingerprint = fingerprint(instance),
                .command = task.contender->command_text,
                .time_limit = options.time_limit};
  try {
    const auto attempt = make_attempt(run, *task.contender, instance, options, scratch);
    if (attempt) RunStore(options.output).save(attempt->run, attempt->log);
    return attempt.has_value();
  } catch (const Error& error) {
    throw Error(task.member->file.string(), 0,
                fmt::format("solver {}: {}", excerpt(run.solver), error.what()));
  }
}

}  // namespace

void make_due_runs(const Family& family, const std::vector<Contender>& contenders,
                   const CampaignOptions& options, CampaignSummary& summary) {
  const Workplace workplace(options.output, options.shard.value_or(Shard{}));
  const std::vector<Task> tasks = due_tasks(family, contenders, options, summary.warnings);
  if (options.shard) {
    ShardPlan plan{.count = options.shard->count, .seeds = options.seeds};
    for (const Contender& contender : contenders) plan.solvers.push_back(contender.name);
    save_plan(options.output, *options.shard, plan);
  }
  std::mutex guard;
  parallel_for(tasks.size(), options.jobs, [&](std::size_t k) {
    if (options.stop && options.stop()) return;
    if (!make_run(tasks[k], family, options, workplace.scratch(k))) return;
    const std::scoped_lock lock(guard);
    ++summary.made;
    if (options.on_progress) options.on_progress(summary.made, tasks.size());
  });
  summary.resumed = family.members.size() * contenders.size() * options.seeds.size() - tasks.size();
  summary.left = tasks.size() - summary.made;
}

}  // namespace tauplus::campaign
