#include <gmock/gmock.h>

#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class SolveCommand : public ::testing::Test {
 protected:
  ScratchFolder folder;
  std::string example = source_path("samples/example.yaml");
};

TEST_F(SolveCommand, EveryAlgorithmPrintsAScheduleThatValidates) {
  for (const char* algorithm : {"auto", "exact", "spmt1", "tabu"}) {
    const Outcome solved = run_tauplus({"solve", example, "--algorithm", algorithm});
    ASSERT_EQ(solved.status, 0) << solved.err;
    EXPECT_EQ(run_tauplus({"validate", example, "-"}, solved.out).status, 0) << algorithm;
  }
}

TEST_F(SolveCommand, WritesATableAndACertificate) {
  const Outcome solved =
      run_tauplus({"solve", example, "-o", folder / "s.csv", "--proof", folder / "p",
                   "--warm-start", source_path("samples/example.schedule.csv")});
  ASSERT_EQ(solved.status, 0) << solved.err;
  EXPECT_EQ(run_tauplus({"validate", example, folder / "s.csv"}).status, 0);
  EXPECT_THAT(file_content(folder / "p.cnf"), HasSubstr("no schedule ends before"));
  EXPECT_THAT(file_content(folder / "p.drat"), ::testing::EndsWith("0\n"));
}

TEST_F(SolveCommand, ExplainsAnInstanceWithoutASchedule) {
  const Outcome solved = run_tauplus({"solve", "-"}, R"({"format": "tauplus-instance", "version": 1,
      "resources": [{"name": "R", "capacity": 1}],
      "activities": [{"id": 1, "duration": 2, "requests": {"R": 2}}]})");
  EXPECT_EQ(solved.status, 1);
  EXPECT_THAT(solved.out, HasSubstr(R"("status": "infeasible")"));
  EXPECT_THAT(solved.out, HasSubstr(R"("kind": "fits_nowhere")"));
  EXPECT_THAT(solved.out, Not(HasSubstr("\"starts\"")));
}

TEST_F(SolveCommand, StatesChosenModesAndClaimsNothingAboutOthers) {
  const std::string instance = source_path("samples/two-modes.mm");
  EXPECT_THAT(run_tauplus({"solve", instance}).out, HasSubstr(R"("status": "optimal")"));
  for (const char* name : {"s.json", "s.csv"}) {
    ASSERT_EQ(run_tauplus({"solve", instance, "--modes", "feasible", "-o", folder / name}).status,
              0);
    EXPECT_EQ(run_tauplus({"validate", instance, folder / name}).status, 0) << name;
  }
  EXPECT_THAT(file_content(folder / "s.json"), HasSubstr(R"("status": "feasible")"));
  EXPECT_THAT(file_content(folder / "s.json"), Not(HasSubstr("lower_bound")));
  const Outcome over_budget = run_tauplus({"solve", instance, "--modes", "shortest"});
  EXPECT_EQ(over_budget.status, 2);
  EXPECT_THAT(over_budget.err, HasSubstr("budgets"));
}

TEST_F(SolveCommand, RefusesBadFlagsBeforeItSearches) {
  const std::vector<std::vector<std::string>> cases{
      {"--algorithm", "best"}, {"--time-limit", "0"},        {"--time-limit", "nan"},
      {"--schedules", "-1"},   {"--neighbourhoods", "swap"}, {"-o", folder / "no/such.json"}};
  for (const auto& flag : cases) {
    const Outcome outcome = run_tauplus({"solve", example, flag[0], flag[1]});
    EXPECT_EQ(outcome.status, 2) << flag[0];
    EXPECT_THAT(outcome.err, HasSubstr(flag[1]));
  }
}

TEST_F(SolveCommand, WritesTheBestSoFarOnCtrlC) {
  std::string text =
      "format: tauplus-instance\nversion: 1\nresources: [{name: R, capacity: 5}]\nactivities:\n";
  for (int j = 0; j < 61; ++j) {
    text += "- {id: " + std::to_string(j) + ", duration: 10, requests: {R: 2}}\n";
  }
  const std::string instance = folder.write("endless.yaml", text);
  const Outcome solved =
      run_process({"timeout", "--preserve-status", "--signal=INT", "2", tauplus_command(), "solve",
                   instance, "--schedules", "999999999999"});
  ASSERT_EQ(solved.status, 0) << solved.err;
  EXPECT_EQ(run_tauplus({"validate", instance, "-"}, solved.out).status, 0);
}

}  // namespace
}  // namespace tauplus::testing
