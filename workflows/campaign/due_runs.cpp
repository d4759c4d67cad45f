#include "workflows/campaign/due_runs.hpp"

#include <fmt/format.h>

#include <set>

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

bool has_other_program(const Run& stored, const Contender& contender) {
  return !stored.program_hash.empty() && stored.program_hash != contender.program_hash;
}

bool is_due(const Run* stored, const Contender& contender, const CampaignOptions& options) {
  if (stored == nullptr || stored->outcome == Outcome::skipped) return true;
  const bool mended =
      stored->command != contender.command_text || has_other_program(*stored, contender);
  return stored->failed() && (mended || options.retry_failed);
}

struct Due {
  std::vector<Task> tasks;
  /// The solvers with a run that is kept although their program has changed since.
  std::set<std::string> outdated;
};

Due due_on(const Member& member, const std::vector<Run>& stored,
           const std::vector<Contender>& contenders, const CampaignOptions& options) {
  Due due;
  for (const Contender& contender : contenders) {
    for (const Run& run : stored) {
      if (run.solver == contender.name) require_same_settings(run, contender, options);
    }
    for (const std::uint64_t seed : options.seeds) {
      const Run* run = find_run(stored, contender.name, seed);
      if (is_due(run, contender, options)) {
        due.tasks.push_back({&member, &contender, seed});
      } else if (has_other_program(*run, contender)) {
        due.outdated.insert(contender.name);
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
  std::vector<Due> due(family.members.size());
  std::vector<Warnings> remarks(due.size());
  parallel_for(due.size(), options.jobs, [&](std::size_t k) {
    const Member& member = family.members[k];
    const Problem problem = family.load(member, remarks[k]);
    due[k] = due_on(member, store.load(member.name, problem, remarks[k]), contenders, options);
  });
  std::vector<Task> tasks;
  std::set<std::string> outdated;
  for (std::size_t k = 0; k < due.size(); ++k) {
    tasks.insert(tasks.end(), due[k].tasks.begin(), due[k].tasks.end());
    outdated.merge(due[k].outdated);
    warnings.insert(warnings.end(), remarks[k].begin(), remarks[k].end());
  }
  for (const std::string& solver : outdated) {
    warnings.push_back(fmt::format(
        "solver {} has changed since some of its runs, and those that worked are kept; to measure "
        "it anew, give it another name or use another output folder",
        excerpt(solver)));
  }
  // A shard sees too few of the instances to tell.
  for (const Contender& contender : contenders) {
    if (!contender.command || options.shard) continue;
    require_fitting_format(family, contender.name, *contender.command, warnings);
  }
  return tasks;
}

}  // namespace tauplus::campaign
