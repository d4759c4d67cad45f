#include <csignal>

#include "tests/campaign/campaign_fixture.hpp"
#include "workflows/campaign/command_template.hpp"

namespace tauplus::testing {
namespace {

TEST(CommandTemplate, JoinsContinuedLinesAndPassesDoubledBracesOn) {
  Warnings warnings;
  const campaign::CommandTemplate command("run \\\n  a\\\nb \\\r\n \"c\\\nd\" 'e\\\nf' {{print}}",
                                          warnings);
  command.require_known_placeholders();
  EXPECT_THAT(command.fill({}), ElementsAre("run", "ab", "cd", "e\\\nf", "{print}"));
}

TEST_F(Campaign, RefusesAnyUnknownPlaceholder) {
  for (const std::string name : {"{threads}", "{t}", "{output:csv}", "{time-limit}"}) {
    options.solvers = {"s=true " + name};
    EXPECT_THAT(error_of([&] { run_campaign(options); }), HasSubstr("unknown placeholder " + name));
  }
  EXPECT_FALSE(std::filesystem::exists(options.output));
}

TEST_F(Campaign, SaysWhyASolverCrashedAndRetriesOnceItsScriptIsMended) {
  add_script("s", "echo 'ImportError: no ortools'; echo bye; exit 3");
  EXPECT_THAT(run_tauplus(arguments()).err,
              AllOf(HasSubstr("s: crash on one: exit status 3: ImportError: no ortools"),
                    HasSubstr("s.1.log")));
  EXPECT_THAT(run_tauplus(arguments()).err, HasSubstr("runs made: 0"));
  options.solvers.clear();
  add_script("s", answer(2));
  EXPECT_THAT(run_tauplus(arguments()).err, HasSubstr("runs made: 1"));
  EXPECT_THAT(column("outcome"), ElementsAre("feasible"));
  EXPECT_FALSE(std::filesystem::exists(folder / "out/runs/one/s.1.log"));
}

TEST_F(Campaign, WarnsThatItKeepsTheRunsOfAScriptThatHasChanged) {
  add_script("s", answer(2));
  run_campaign(options);
  EXPECT_THAT(run_campaign(options).warnings, ::testing::IsEmpty());
  options.solvers.clear();
  add_script("s", answer(3));
  const CampaignSummary again = run_campaign(options);
  EXPECT_EQ(again.made, 0U);
  EXPECT_THAT(again.warnings, ElementsAre(HasSubstr("solver 's' has changed")));
}

TEST_F(Campaign, RetriesUnderAnotherCommandButMixesNoneUnasked) {
  add_instance("two");
  options.solvers = {"s=true"};
  run_campaign(options);
  options.solvers.clear();
  add_script("s", "case $1 in *one.json) " + answer(2) + ";; esac");
  EXPECT_EQ(run_campaign(options).made, 2U);
  options.solvers[0] += " again";
  EXPECT_THAT(error_of([&] { run_campaign(options); }), HasSubstr("--retry-failed"));
  options.retry_failed = true;
  EXPECT_EQ(run_campaign(options).made, 1U);
}

TEST_F(Campaign, WorksWithSigchldIgnored) {
  add_script("s", answer(2));
  const auto before = std::signal(SIGCHLD, SIG_IGN);
  run_campaign(options);
  EXPECT_EQ(std::signal(SIGCHLD, before), SIG_IGN);
  EXPECT_THAT(column("outcome"), ElementsAre("feasible"));
}

TEST_F(Campaign, TheSlurmScriptsReadOptionsWordByWord) {
  const std::string sbatch = folder.write("bin/sbatch", "#!/bin/sh\necho \"$*\" >&2; echo 7\n");
  std::filesystem::permissions(sbatch, std::filesystem::perms::owner_all);
  const auto run = [&](const std::string& script, std::vector<std::string> words) {
    words.insert(words.begin(), {"env", "PATH=" + folder / "bin" + ":/usr/bin:/bin", "TAUPLUS=echo",
                                 "SLURM_ARRAY_TASK_ID=1", "SLURM_CPUS_PER_TASK=4",
                                 source_path("samples/slurm/" + script)});
    const Outcome outcome = run_process(words);
    return outcome.out + outcome.err;
  };
  EXPECT_THAT(run("shard.sbatch", {"2", "bench", "--solver", "s=x -j 2 --jobs 2"}),
              HasSubstr("1/2 --jobs 4"));
  EXPECT_THAT(run("shard.sbatch", {"2", "bench", "-j3"}), Not(HasSubstr("--jobs")));
  EXPECT_EQ(run("merge.sbatch", {"generate", "c.yaml", "-ofam"}), "generate --merge fam\n");
  for (std::vector<std::string> words :
       {std::vector<std::string>{"-a3,7"}, {"-a", "3,7"}, {"--array", "3,7"}, {"--array=3,7"}}) {
    words.insert(words.end(), {"-c", "4", "8", "bench", "fam"});
    EXPECT_THAT(
        run("submit.sh", words),
        AllOf(HasSubstr("--parsable -c 4 --array=3,7 "), HasSubstr("shard.sbatch 8 bench fam"),
              HasSubstr("--parsable -c 4 --dependency=afterany:7 ")));
  }
}

}  // namespace
}  // namespace tauplus::testing
