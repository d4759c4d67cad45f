#include "workflows/campaign/due_runs.hpp"

#include <fmt/format.h>

#include "formats/text/escape.hpp"
#include "model/error.hpp"
#include "model/option.hpp"
#include "workflows/campaign/instance_copies.hpp"
#include "workflows/campaign/run_store.hpp"

namespace tauplus::campaign {
namespace {

void require_same_settings(const Run& stored, const Contender& contender,
                           const CampaignOptions& options) {
  if (stored.outcome == Outcome::skipped) return;
  std::string difference, remedy = "use the same, or another output folder";
  if (stored.time_limit != options.time_limit) {
    difference = fmt::format("a time limit of {} s", stored.time_limit);
  } else if (stored.command != contender.command_text && !stored.failed() &&
             !options.retry_failed) {
    difference = fmt::format("another command ({})",
                             stored.command.empty() ? "built in" : plain_line(stored.command));
    remedy = fmt::format(
        "use the same, give the solver another name, or pass {} to keep the runs that worked",
        spell({"retry_failed"}));
  } else {
    return;
  }
  throw Error(options.output.string(), 0,
              fmt::format("its runs of {} were made with {}; {}", excerpt(contender.name),
                          difference, remedy));
}

bool is_due(const Run* stored, const Contender& contender, const CampaignOptions& options) {
  if (stored == nullptr || stored->outcome == Outcome::skipped) return true;
  const bool mended =
      stored->command != contender.command_text ||
      (!stored->program_hash.empty() && stored->program_hash != contender.program_hash);
  return stored->failed() && (mended || options.retry_failed);
}

std::vector<Task> due_on(const Member& member, const std::vector<Run>& stored,
                         const std::vector<Contender>& contenders, const CampaignOptions& options) {
  std::vector<Task> due;
  for (const Contender& contender : contenders) {
    for (const Run& run : stored) {
      if (run.solver == contender.name) require_same_settings(run, contender, options);
    }
    for (const std::uint64_t seed : options.seeds) {
      if (is_due(find_run(stored, contender.name, seed), contender, options)) {
        due.push_back({&member, &contender, seed});
      }
    }
  }
  return due;
}

/// Passes on what the writer remarks on the first instance that the format can hold.
void require_fitting_format(const Family& family, const std::string& solver,
                            const CommandTemplate& command, Warnings& warnings) {
  std::string first_cause;
  for (const Member& member : family.members) {
    Warnings given_before, remarks;
    const Problem problem = family.load(member, given_before);
    const std::string place = fmt::format("{}: solver {}: ", member.file.native(), excerpt(solver));
    try {
      const InstanceCopies copies(problem.posed(), command, remarks);
      for (const std::string& remark : remarks) warnings.push_back(place + remark);
      return;
    } catch (const Error& error) {
      if (first_cause.empty()) first_cause = place + error.what();
    }
  }
  throw Error(first_cause);
}

}  // namespace

std::vector<Task> due_tasks(const Family& family, const std::vector<Contender>& contenders,
                            const CampaignOptions& options, Warnings& warnings) {
  const RunStore store(options.output);
  std::vector<std::vector<Task>> due(family.members.size());
  std::vector<Warnings> remarks(due.size());
  parallel_for(due.size(), options.jobs, [&](std::size_t k) {
    const Member& member = family.members[k];
    const Problem problem = family.load(member, remarks[k]);
    due[k] = due_on(member, store.load(member.name, problem, remarks[k]), contenders, options);
  });
  std::vector<Task> tasks;
  for (std::size_t k = 0; k < due.size(); ++k) {
    tasks.insert(tasks.end(), due[k].begin(), due[k].end());
    warnings.insert(warnings.end(), remarks[k].begin(), remarks[k].end());
  }
  // A shard sees too few of the instances to tell.
  for (const Contender& contender : contenders) {
    if (!contender.command || options.shard) continue;
    require_fitting_format(family, contender.name, *contender.command, warnings);
  }
  return tasks;
}

}  // namespace tauplus::campaign
