#include <gmock/gmock.h>

#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;

std::string sample(const std::string& name) {
  return source_path("samples/example." + name);
}

TEST(ValidateCommand, GivesTheVerdictInWordsAndInJson) {
  const Outcome valid =
      run_tauplus({"validate", sample("yaml"), "-"}, file_content(sample("schedule.csv")));
  EXPECT_EQ(valid.status, 0);
  EXPECT_THAT(valid.out, HasSubstr("example: valid, makespan 22\n"));
  const Outcome broken = run_tauplus({"validate", sample("yaml"), sample("broken.csv"), "--json"});
  EXPECT_EQ(broken.status, 1);
  EXPECT_THAT(
      broken.out,
      HasSubstr(
          R"([{"kind": "after", "from": 5, "to": 7, "by": 1}, {"kind": "within", "from": 7, "to": 8, "by": 1}, )"
          R"({"kind": "capacity", "resource": "crew", "begin": 9, "end": 11, "excess": 1, "activities": [6, 7]}]})"));
  EXPECT_EQ(run_tauplus({"validate", sample("yaml"), "-"}, R"({"status": "unknown"})").status, 1);
  EXPECT_EQ(run_tauplus({"validate", sample("yaml"), "-"}, "1 2 3").status, 2);
}

TEST(ValidateCommand, ShowsTheGapToALowerBound) {
  const ScratchFolder folder;
  const std::string instance = folder.write(
      "one.json",
      R"({"format": "tauplus-instance", "version": 1, "activities": [{"id": 1, "duration": 4}]})");
  EXPECT_THAT(run_tauplus({"validate", instance, "-", "--gap"}, "[1]").out,
              HasSubstr("makespan 5, lower bound 4, gap 25.00 %\n"));
  EXPECT_THAT(run_tauplus({"validate", instance, "-", "--gap", "--json"}, "[0]").out,
              HasSubstr(R"("lower_bound": 4, "gap": 0,)"));
}

TEST(ValidateCommand, ShowsWhatAFolderLacks) {
  const ScratchFolder family;
  for (const std::string name : {"a1", "a2", "a10"}) {
    family.write(
        "instances/" + name + ".json",
        R"({"format": "tauplus-instance", "version": 1, "activities": [{"id": 1, "duration": 2}]})");
  }
  family.write("witnesses/a1.json", R"({"starts": {"1": 0}})");
  family.write("witnesses/A10_solution.csv", "id,start\n1,4\n");
  Outcome outcome = run_tauplus({"validate", family.path()});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out,
              HasSubstr("2 schedules: 2 valid, 0 invalid; 1 instance without a schedule"));
  EXPECT_THAT(outcome.err, HasSubstr("no schedule for a2"));
  EXPECT_EQ(run_tauplus({"validate", family.path(), "--require-all"}).status, 1);

  family.write("witnesses/a2.json", "{\"starts\": ");
  family.write("witnesses/a3.json", "[0]");
  outcome = run_tauplus({"validate", family / "instances", family / "witnesses"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.out, HasSubstr("2 valid, 0 invalid, 1 unreadable, 1 without an instance"));
  EXPECT_THAT(outcome.err, HasSubstr("none is called 'a3'"));

  outcome = run_tauplus({"validate", family.path(), "-"},
                        "3;optimal;2;0;0\n2;lower bound;1;0\na1.json;heuristic;2;0;1\n");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("a10: valid"));
  EXPECT_THAT(outcome.out, HasSubstr("1 valid, 1 invalid; 1 bound-only row skipped"));

  outcome = run_tauplus({"validate", family.path(), "-"},
                        "instance,seed,activity,start\na1,1,1,0\na2,1,1,-1\na1,2,1,3\n");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("3 schedules: 2 valid, 1 invalid"));
}

void expect_script_passes(const std::string& check) {
  const Outcome outcome =
      run_process({"python3", "-B", source_path("tests/schedules/reference_checks.py"),
                   tauplus_command(), shared_path(""), check});
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

TEST(ValidateCommand, ReadsSchedulesAsPeopleWroteThem) {
  SKIP_WITHOUT_SHARED();
  expect_script_passes("wild");
}

TEST(ValidateCommand, AcceptsPublishedSchedulesAndJudgesAlteredOnesAsTheOracleDoes) {
  SKIP_WITHOUT_SHARED();
  expect_script_passes("published");
}

TEST(ValidateCommand, AgreesWithTheOracleOnMutatedSchedules) {
  SKIP_WITHOUT_SHARED();
  expect_script_passes("mutated");
}

}  // namespace
}  // namespace tauplus::testing
