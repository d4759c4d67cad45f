#include "tests/campaign/campaign_fixture.hpp"

namespace tauplus::testing {
namespace {

constexpr std::string_view note_the_call = "basename \"$1\" .json >> calls\n";

TEST_F(Campaign, ResumesAfterAKillWithNothingLostOrRepeated) {
  add_instance("three");
  add_instance("two");
  // On its second call the solver kills the campaign that started it, and then hangs.
  add_script("s", std::string(note_the_call) +
                      "if [ $(wc -l < calls) = 2 ]; then sleep 600 & echo $! > child; sleep 0.5; "
                      "kill -KILL $PPID; wait; fi\n" +
                      answer(2));
  EXPECT_EQ(run_tauplus(arguments()).status, 128 + 9);
  EXPECT_TRUE(process_ends("child"));
  EXPECT_THAT(run_tauplus(arguments()).err, HasSubstr("runs made: 2; stored before: 1"));
  EXPECT_EQ(file_content(folder / "calls"), "one\nthree\nthree\ntwo\n");
  EXPECT_THAT(column("outcome"), ElementsAre("feasible", "feasible", "feasible"));
}

TEST_F(Campaign, DoesNotBlameTheSolverForAnInterrupt) {
  add_instance("two");
  add_script("s", "case $1 in *two.json) kill -TERM $PPID $$;; esac\n" + answer(2));
  const Outcome run = run_tauplus(arguments());
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("remaining runs (1)"));
  EXPECT_THAT(column("instance"), ElementsAre("one"));
}

TEST_F(Campaign, AddsSeedsAndSolversToWhatIsStored) {
  add_script("first", answer(2));
  run_campaign(options);
  options.seeds = {1, 2};
  EXPECT_EQ(run_campaign(options).made, 1U);
  options.solvers = {"second=true"};
  EXPECT_EQ(run_campaign(options).made, 2U);
  EXPECT_THAT(column("solver"), ElementsAre("second", "second", "first", "first"));
}

TEST_F(Campaign, RefusesToMixRunsMadeUnderOtherSettings) {
  const std::string gives_up = R"(s=echo '{"status": "unknown"}')";
  options.solvers = {gives_up};
  run_campaign(options);
  const auto error = [&] { return error_of([&] { run_campaign(options); }); };
  options.time_limit = 5;
  EXPECT_THAT(error(), HasSubstr("a time limit of 60 s"));
  options.time_limit = 60;
  options.solvers = {"s=false"};
  EXPECT_THAT(error(), HasSubstr("another command (echo"));
  options.solvers = {gives_up};
  folder.write("in/instances/one.json", "{\"horizon\": 9," + std::string(two_in_turn.substr(1)));
  EXPECT_THAT(error(), HasSubstr("the instance has changed"));
}

TEST_F(Campaign, RepeatsARunWhoseFileIsCutShortOrDoctored) {
  add_script("s", answer(2));
  run_campaign(options);
  std::string stored = file_content(folder / "out/runs/one/s.1.json");
  const std::string cut = stored.substr(0, 40);
  for (const std::string& damaged : {cut, stored.replace(stored.find("[0,2]"), 5, "[0,0]")}) {
    folder.write("out/runs/one/s.1.json", damaged);
    const CampaignSummary summary = run_campaign(options);
    EXPECT_EQ(summary.made, 1U);
    EXPECT_THAT(summary.warnings, ElementsAre(HasSubstr("damaged")));
  }
}

TEST_F(Campaign, KeepsASecondCampaignOutOfItsFolder) {
  add_script("s",
             "'" + tauplus_command() + "' bench in -o out --solver t=true 2> said; " + answer(2));
  run_campaign(options);
  EXPECT_THAT(file_content(folder / "said"), HasSubstr("another campaign is running"));
}

TEST_F(Campaign, StopsAtABadInstanceBeforeAnyRun) {
  folder.write("in/instances/two.json", "{\"activities\": [");
  add_script("s", std::string(note_the_call));
  EXPECT_THAT(error_of([&] { run_campaign(options); }), HasSubstr("two.json"));
  EXPECT_FALSE(std::filesystem::exists(folder / "calls"));
}

TEST_F(Campaign, MergesShardsIntoTheResultOfOneMachine) {
  for (const char* name : {"p", "q", "r", "s"}) add_instance(name);
  add_script("z", std::string(note_the_call) + answer(2));
  add_script("a", answer(3, R"("status": "optimal")"));
  const auto run_shard = [&](const char* shard) {
    EXPECT_EQ(run_tauplus(arguments({"--seeds", "4,5", "--shard", shard})).status, 0);
  };
  const auto merge = [&] {
    return run_tauplus({"bench", folder / "in", "-o", folder / "out", "--merge"});
  };
  const auto findings = [&] {
    return std::vector{column("instance"),
                       column("solver"),
                       column("seed"),
                       column("outcome"),
                       column("makespan"),
                       column("detail"),
                       {file_content(options.output / "best_known.csv")}};
  };
  EXPECT_EQ(merge().status, 2);
  run_shard("2/3");
  EXPECT_THAT(column("instance"), ElementsAre("p", "p", "p", "p", "s", "s", "s", "s"));
  EXPECT_THAT(merge().err, HasSubstr("missing shards: 1,3 of 3"));
  run_shard("3/3");
  EXPECT_EQ(merge().status, 1);
  EXPECT_FALSE(std::filesystem::exists(folder / "out/results.csv"));
  run_shard("1/3");
  EXPECT_EQ(merge().status, 0);
  EXPECT_EQ(file_content(folder / "calls"), "p\np\ns\ns\nq\nq\none\none\nr\nr\n");

  const auto merged = findings();
  options.output = folder / "alone";
  run_tauplus(arguments({"--seeds", "4,5", "--jobs", "2"}));
  EXPECT_EQ(findings(), merged);
}

TEST_F(Campaign, RunsThroughTheSlurmScripts) {
  add_instance("two");
  add_script("s", answer(2));
  const auto run_script = [&](const std::string& task, const std::string& script,
                              const std::string& count) {
    std::vector<std::string> words{"env", "TAUPLUS=" + tauplus_command(),
                                   "SLURM_ARRAY_TASK_ID=" + task,
                                   source_path("samples/slurm/" + script)};
    if (!count.empty()) words.push_back(count);
    for (const std::string& word : arguments()) words.push_back(word);
    return run_process(words);
  };
  EXPECT_EQ(run_script("1", "shard.sbatch", "2").status, 0);
  EXPECT_THAT(run_script("", "merge.sbatch", "").err, HasSubstr("missing shards: 2 of 2"));
  EXPECT_EQ(run_script("2", "shard.sbatch", "2").status, 0);
  EXPECT_THAT(run_script("", "merge.sbatch", "").out, HasSubstr("2/2"));
}

}  // namespace
}  // namespace tauplus::testing
