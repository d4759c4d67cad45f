#include "tests/campaign/campaign_fixture.hpp"

namespace tauplus::testing {
namespace {

TEST_F(Campaign, RecordsHonestAnswersAsTheyAre) {
  add_script("best", answer(2, R"("status": "optimal", "makespan": 5, "lower_bound": 5)"));
  add_script("slack", answer(3));
  add_script("gives up", R"(echo '{"status": "unknown"}' > "$2"; exit 1)");
  options.solvers.emplace_back(R"(prints=printf 'activity,start\na,3\nb,0\n')");
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("optimal", "feasible", "unknown", "feasible"));
  EXPECT_THAT(column("makespan"), ElementsAre("5", "6", "", "5"));
  EXPECT_THAT(column("mean_gap_percent", "summary.csv"), ElementsAre("0.00", "20.00", "", "0.00"));
  EXPECT_THAT(column("claimed_lower_bound", "best_known.csv"), ElementsAre("5"));
  EXPECT_THAT(column("status", "best_known.csv"), ElementsAre("feasible")) << "a claim is no proof";
  EXPECT_EQ(
      run_tauplus({"validate", folder / "in/instances/one.json", folder / "out/best/one.json"})
          .status,
      0);
}

TEST_F(Campaign, CatchesEachLie) {
  add_script("overlaps", answer(1, R"("status": "optimal")"));
  add_script("omits", R"(echo '{"starts": {"a": 0}}' > "$2")");
  add_script("wrong makespan", answer(3, R"("makespan": 4)"));
  add_script("not optimal", answer(3, R"("status": "optimal")"));
  add_script("not infeasible", R"(echo '{"status": "infeasible"}' > "$2")");
  add_script("high bound", answer(4, R"("lower_bound": 6)"));
  add_script("honest", answer(2));
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("invalid", "invalid", "false_claim", "false_claim",
                                             "false_claim", "false_claim", "feasible"));
  EXPECT_THAT(column("detail")[3],
              HasSubstr("6 is optimal, but honest has a valid schedule of makespan 5"));
  EXPECT_THAT(column("solved", "summary.csv"), ElementsAre("0", "0", "0", "0", "0", "0", "1"));
  EXPECT_THAT(column("upper_bound", "best_known.csv"), ElementsAre("5"));
  EXPECT_THAT(column("lower_by", "best_known.csv"), ElementsAre("critical path"));
}

TEST_F(Campaign, RefutesAnOldClaimWhenABetterScheduleTurnsUp) {
  add_script("boastful", answer(3, R"("status": "optimal")"));
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("optimal"));
  folder.write("in/witnesses/one.json", R"({"starts": {"a": 0, "b": 1}})");
  EXPECT_THAT(run_campaign(options).warnings, ElementsAre(HasSubstr("witness is not used")));
  EXPECT_THAT(column("outcome"), ElementsAre("optimal"));
  folder.write("in/witnesses/one.json", R"({"starts": {"a": 0, "b": 2}})");
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("false_claim"));
}

TEST_F(Campaign, TakesNoBoundFromASolverCaughtElsewhere) {
  add_instance("two");
  folder.write("in/witnesses/two.json", R"({"starts": {"a": 0, "b": 2}})");
  add_script("boastful", answer(3, R"("status": "optimal")"));
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("optimal", "false_claim"));
  EXPECT_THAT(column("claimed_lower_bound", "best_known.csv"), ElementsAre("", ""));
}

TEST_F(Campaign, CatchesCrashesAndUnreadableOutput) {
  add_script("signal", "kill -SEGV $$");
  add_script("status", answer(2) + "; echo no licence >&2; exit 3");
  add_script("status 1", "exit 1");
  add_script("silent", "true");
  add_script("garbage", "echo '{\"starts\": [' > \"$2\"");
  add_script("pipe", "mkfifo \"$2\"");
  add_script("empty boast", R"(echo '{"status": "optimal", "makespan": 1}' > "$2")");
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("crash", "crash", "crash", "unreadable", "unreadable",
                                             "unreadable", "unreadable"));
  EXPECT_EQ(column("detail")[1], "exit status 3: no licence");
  EXPECT_THAT(file_content(folder / "out/runs/one/status.1.log"), HasSubstr("no licence"));
}

TEST_F(Campaign, EndsTheWholeGroupOfASolverThatHangs) {
  add_script("hangs", "trap '' TERM; sleep 600 & echo $! > child; wait");
  options.time_limit = 1;
  options.grace = 0;
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("timeout"));
  EXPECT_TRUE(process_ends("child"));
}

TEST_F(Campaign, EndsWhatAFinishedSolverLeavesBehind) {
  add_script("untidy", "sleep 600 & echo $! > child; " + answer(2));
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("feasible"));
  EXPECT_TRUE(process_ends("child"));
}

TEST_F(Campaign, EndsASolverThatFillsTheDisk) {
  add_script("floods", "truncate -s 300M \"$2\"; sleep 600");
  run_campaign(options);
  EXPECT_THAT(column("detail"), ElementsAre(HasSubstr("over 256 MiB")));
}

TEST_F(Campaign, JudgesAgainstTheInstanceAndNotTheSolversCopy) {
  add_script("edits", "sed -i 's/\"capacity\": 1/\"capacity\": 2/' \"$1\"; " + answer(0));
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("invalid"));
  EXPECT_EQ(file_content(folder / "in/instances/one.json"), two_in_turn);
}

}  // namespace
}  // namespace tauplus::testing
