#include "workflows/campaign/runner.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <mutex>

#include "formats/text/descriptor.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"
#include "workflows/campaign/attempt.hpp"
#include "workflows/campaign/due_runs.hpp"
#include "workflows/campaign/process.hpp"
#include "workflows/campaign/run_store.hpp"
#include "workflows/campaign/shard_plan.hpp"

namespace tauplus::campaign {
namespace {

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

/// Returns whether the run was finished and stored.
bool make_run(const Task& task, const Family& family, const CampaignOptions& options,
              const std::filesystem::path& scratch) {
  Warnings given_before;
  const Problem problem = family.load(*task.member, given_before);
  const std::optional<ModeRule> rule = problem.rule();
  const Run run{.instance = task.member->name,
                .solver = task.contender->name,
                .seed = task.seed,
                .fingerprint = instance_hash(problem.posed()),
                .command = task.contender->command_text,
                .time_limit = options.time_limit,
                .mode_rule = std::string(rule ? mode_rule_name(*rule) : ""),
                .program_hash = task.contender->program_hash};
  try {
    const auto attempt = make_attempt(run, *task.contender, problem.posed(), options, scratch);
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
  const WaitableChildren waitable;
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
