#include <gmock/gmock.h>

#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

class Commands : public ::testing::Test {
 protected:
  ScratchFolder folder;
  std::string two_jobs = folder.write("two.yaml", R"(resources: [{name: R, capacity: 1}]
activities:
  - {id: a, duration: 2, requests: {R: 1}}
  - {id: b, duration: 3, requests: {R: 1}}
)");
  std::string clash = folder.write("clash.csv", "activity,start\na,0\nb,1\n");
};

TEST_F(Commands, RepairListsItsMovesAndWritesAValidSchedule) {
  const Outcome repaired =
      run_tauplus({"repair", two_jobs, clash, "-o", folder / "r.csv", "--json"});
  ASSERT_EQ(repaired.status, 0) << repaired.err;
  EXPECT_THAT(
      repaired.out,
      HasSubstr(R"("proved_least": true, "moves": [{"activity": "b", "from": 1, "to": 2}])"));
  EXPECT_EQ(run_tauplus({"validate", two_jobs, folder / "r.csv"}).status, 0);
  EXPECT_THAT(run_tauplus({"repair", two_jobs, folder / "r.csv"}).out,
              HasSubstr("nothing has to move"));
}

TEST_F(Commands, RepairSaysWhenThereIsNoSchedule) {
  const std::string rushed = folder.write("rushed.yaml", "horizon: 4\n" + file_content(two_jobs));
  const Outcome outcome = run_tauplus({"repair", rushed, clash, "-o", folder / "r.json"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("the instance has no schedule"));
  EXPECT_FALSE(std::filesystem::exists(folder / "r.json"));
}

TEST_F(Commands, RepairChangesModesOnlyIfItMust) {
  const std::string instance = folder.write("modes.yaml", R"(budgets: [{name: cash, limit: 5}]
activities:
  - {id: a, modes: [{duration: 1, consumption: {cash: 9}}, {duration: 3}]}
  - {id: b, modes: [{duration: 1}, {duration: 2}]}
lags: [{from: a, to: b}]
)");
  const Outcome outcome = run_tauplus(
      {"repair", instance, folder.write("s.csv", "activity,start,mode\na,0,1\nb,3,2\n")});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("activity a stays at 0, in mode 2 instead of 1"));
  EXPECT_THAT(outcome.out, ::testing::Not(HasSubstr("activity b")));
}

TEST_F(Commands, NoneWritesOverAnInput) {
  std::filesystem::create_symlink(two_jobs, folder / "soft.yaml");
  std::filesystem::create_hard_link(two_jobs, folder / "hard.svg");
  const std::string before = file_content(two_jobs);
  const std::vector<std::vector<std::string>> commands{
      {"solve", two_jobs, "-o", folder / "./two.yaml"},
      {"solve", two_jobs, "--warm-start", clash, "-o", clash},
      {"convert", two_jobs, "-o", folder / "soft.yaml"},
      {"render", two_jobs, "-o", folder / "hard.svg"},
      {"stats", two_jobs, "-o", folder / "hard.svg"},
      {"repair", two_jobs, clash, "-o", clash}};
  for (const auto& words : commands) {
    const Outcome outcome = run_tauplus(words);
    EXPECT_EQ(outcome.status, 2) << words[0];
    EXPECT_THAT(outcome.err, HasSubstr("also an input")) << words[0];
  }
  EXPECT_EQ(file_content(two_jobs), before);
}

TEST_F(Commands, SolveTakesAFolderAndSparesOtherFiles) {
  const std::string bases = source_path("samples/bases");
  const std::vector<std::string> words{"solve", bases, "-o", folder / "out", "--schedules", "9"};
  ASSERT_EQ(run_tauplus(words).status, 0);
  ASSERT_EQ(run_tauplus(words).status, 0);
  EXPECT_THAT(run_tauplus({"validate", bases, folder / "out"}).out, HasSubstr("4 valid"));
  folder.write("out/base-2.json", "{\"mine\": 1}");
  EXPECT_EQ(run_tauplus(words).status, 2);
  EXPECT_EQ(file_content(folder / "out/base-2.json"), "{\"mine\": 1}");
}

TEST_F(Commands, SolveWritesYamlByItsExtension) {
  ASSERT_EQ(run_tauplus({"solve", two_jobs, "-o", folder / "s.yaml"}).status, 0);
  EXPECT_THAT(file_content(folder / "s.yaml"), StartsWith("format: tauplus-schedule"));
}

TEST_F(Commands, ASlipGetsItsRemedy) {
  EXPECT_THAT(run_tauplus({"verify", two_jobs}).err, HasSubstr("did you mean validate?"));
  EXPECT_THAT(run_tauplus({"sovle", two_jobs}).err, HasSubstr("did you mean solve?"));
  EXPECT_THAT(run_tauplus({"generate", "c.yaml", "--seed", "2"}).err, HasSubstr("--set seed="));
  const Outcome flag = run_tauplus({"solve", two_jobs, "--timelimit=3"});
  EXPECT_EQ(flag.status, 2);
  EXPECT_THAT(flag.err, HasSubstr("did you mean --time-limit?"));
}

}  // namespace
}  // namespace tauplus::testing
