#include "tests/schedules/advice.hpp"
#include "tests/schedules/verdicts.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

// The formatter splits the longer files into several literals.
// NOLINTBEGIN(bugprone-suspicious-missing-comma)
TEST(Certainty, PlainFaultsAreInvalid) {
  expect_verdicts("invalid after capacity",
                  {"id,start\n2,0\n3,2\n4,4\n5,2\n", "0 0 2 4 2 9", "[0, 2, 4, 2]",
                   "Solved in 3 s\nseed 7\n6\n1 0\n2 0\n3 2\n4 4\n5 2\n6 9\n",
                   "job,start,note\n2,0,1\n3,2,7\n4,4,7\n5,2,7\n", "t=0: 2\nt=2: 3 5\nt=4: 4\n",
                   "J2 0\nJ3 2\nJ4 4\nJ5 2\n", "Order: 1 2 5 3 4 6\nStarts: 0 0 2 4 2 9\n",
                   "x_1_0 1\nx_2_0 1\nx_3_2 1\nx_4_4 1\nx_5_2 1\nx_6_9 1\n"});
  expect_verdicts(
      "invalid missing",
      {"id,start\n1,0\n2,0\n4,5\n5,2\n6,9\n", "Solved in 3 s\n1 0\n2 0\n4 5\n5 2\n6 9\n",
       "1 0\n2 0\n3 NaN\n4 5\n5 2\n6 9\n", "0 0 nan 5 2 9", "[0, 0, NaN, 5, 2, 9]",
       R"({"starts": {"2": 0, "3": NaN, "4": 5, "5": 2}})", "starts = [0, 0, nan, 5, 2, 9]",
       "Task 2 starts at 0\nTask 3 starts at None\nTask 4 starts at 5\nTask 5 starts at 2\n"});
  expect_verdicts("invalid missing unknown", {"id,start\n2,0\n99,2\n4,5\n5,2\n"});
  expect_verdicts("invalid duplicate", {"id,start,r\n2,0,a\n3,2,a\n3,3,b\n4,5,a\n5,2,a\n",
                                        "id,start,r\n2,0,a\n3,2,a\n3,2,a\n4,5,a\n5,2,a\n"});
  expect_verdicts("invalid duration", {"id,start,end\n2,0,2\n3,2,4\n4,5,9\n5,2,3\n"});
  expect_verdicts("invalid claim", {"Makespan: 8\n0 0 2 5 2 9\n"});
  EXPECT_THAT(verdict_on("0 0 0 0 0 0"), StartsWith("invalid after after"));
}

TEST(Certainty, MoreFormsAreRead) {
  expect_verdicts("valid 9", {"C2 = 2\nC3 = 5\nC4 = 9\nC5 = 3\n", "C2,0\nC3,2\nC4,5\nC5,2\n",
                              "start\tjobs\n0:\t1 2\n2:\t3 5\n5:\t4\n9:\t6\n",
                              "Time 0: dig\nTime 2: jobs 3, 5\nTime 5: 4\n",
                              "start,jobs\n0,1 2\n1,\n2,\"3, 5\"\n5,4\n9,6\n",
                              R"({"0": [1, 2], "2": [3, 5], "5": [4], "9": [6]})",
                              "task,start,resource\n2,0,a\n3,2,a\n3,2,b\n4,5,a\n4,5,b\n5,2,a\n",
                              "task,start\ndig,0\nbe\xCC\x81ton,2\nframe,5\nwire,2\n",
                              "id,start\n2,0.000\n3,2.000\n4,5.000\n5,2.000\n",
                              "shed.sm 7 [0, 1, 2]\nhouse.sm 9 [0, 2, 5, 2]\n",
                              "house 9 0 0 2 5 2 9\n", "house 9 0.5 12\nJ2 0\nJ3 2\nJ4 5\nJ5 2\n"});
  expect_verdicts(
      "valid 9",
      {"job,m,start\n2,2,0\n3,2,2\n4,2,5\n5,2,2\n", "m = [2, 2, 2, 2]\ns = [0, 2, 5, 2]"}, {},
      house_with_modes());
  expect_verdicts("valid 9", {"job,m,start\n2,7,0\n3,7,2\n4,8,5\n5,7,2\n"});
}
// NOLINTEND(bugprone-suspicious-missing-comma)

TEST(Certainty, SignsOfMisreadingAreRefusals) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"> job,start\n> 2,0\n> 3,2\n> 4,5\n> 5,2\n", "ids are not the instance's"},
      {"task,start\n2,0\nb?ton,2\n4,5\n5,2\n", "béton"},
      {"task,start\n2,0\nb\x82ton,2\n4,5\n5,2\n", "béton"},
      {"run,1,2,3,5,4,6\nbest:,0,0,2,2,5,9\n9,2,5,3,9,9\n", "not understood"},
      {"Task 2 starts at 0\nTask 3 is put at 2\nTask 4 starts at 5\nTask 5 starts at 2\n",
       "file:2:"},
      {"id,start,end\n2,1,2\n3,3,5\n4,6,9\n5,3,3\n", "--first-period 1 with --inclusive-finish"},
      {"id,start,end\n2,0,1\n3,2,4\n4,4,7\n5,2,2\n", "--inclusive-finish"},
      {"id,start\n2,0\n3,2\n4,6\n5,2\n2,0\n3,2\n4,5\n5,2\n", "more than once"},
      {"4\n9\n0\n2\n5\n2\n", "numbers 3 to 6"},
      {"1 0\n2 2\n3 5\n4 2\n5 9\n", "--ids from-0"},
      {"Order: 1 2 4 3 5 6\nStarts: 0 0 5 2 2 9\n", "order on line 1"},
      {"E2 = 2\nE3 = 5\nE4 = 9\nE5 = 3\n", "--finishes"},
      {"C2 = 0\nC3 = 2\nC4 = 5\nC5 = 2\n", "--columns id,start"},
      {"2 2\n3 3\n4 4\n5 1\n", "durations"},
      {"id;start\n2;0\n3;2\n4;1.000\n5;2\n", "1000"},
      {"id,start\n2,1e+06\n3,1e+06\n4,1e+06\n5,1e+06\n", "last digits"},
      {"Makespan: 9\n0 0 2 5 2 9\nMakespan: 12\n", "both 9 and 12"},
      {"job\n1\n2\n3\n4\n5\n6\n", "order"},
      {"2 5 3 4", "--order"},
      {"1 9\n1 0\n2 0\n3 2\n4 5\n5 2\n6 9\n", "'1 9' is no activity"},
      {"s[3] 2\ns[4] 5\ns[5] 2\ns[6] 9\n", "variables that are 0"},
      {"no,code,start\n1,1,0\n2,2,0\n3,3,2\n4,5,2\n5,4,5\n6,6,9\n", "--id-field code"},
      {"start = [0, 0, 0, 0, 0, 0]\nbest = [0, 0, 2, 5, 2, 9]\n", "file:2:"},
      {R"({"a": {"starts": [0, 2, 6, 2]}, "b": {"starts": [0, 2, 5, 2]}})", "--select b"}};
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(verdict_on(text), is_refusal_with(cause)) << text;
    expect_true_advice(text);
  }
}

TEST(Certainty, AGuessedEncodingIsNamed) {
  const Source source{"file", "task,start\n2,0\nbщton,2\n4,5\n5,2\n", "WINDOWS-1251"};
  try {
    check_schedule(house(), source);
    FAIL();
  } catch (const AmbiguousInput& doubt) {
    EXPECT_THAT(doubt.readings.front().description, HasSubstr("WINDOWS-1251"));
    EXPECT_EQ(doubt.readings.back().options, (std::vector<Option>{{"as_read", ""}}));
  }
}

TEST(Certainty, OptionsSettleEveryDoubt) {
  const std::string days = "id,start,end\n2,1,2\n3,3,5\n4,6,9\n5,3,3\nMakespan: 9\n";
  EXPECT_EQ(verdict_on(days, {.schedule = {.first_period = 1, .inclusive_finish = true}}),
            "valid 9");
  EXPECT_THAT(verdict_on(days, {.as_read = true}), StartsWith("invalid duration"));
  EXPECT_EQ(verdict_on("Makespan: 10\n1 1 3 6 3 10", {.schedule = {.first_period = 1}}), "valid 9");
  EXPECT_EQ(verdict_on("0 2 5 9 3 9", {.schedule = {.finishes = true}}), "valid 9");
  EXPECT_EQ(verdict_on(R"({"runs": [{"starts": [0, 2, 6, 2]}, {"starts": [0, 2, 5, 2]}]})",
                       {.schedule = {.select = "runs.1"}}),
            "valid 10");
}

TEST(Certainty, ModesThatWereNotFoundOrCountFromZero) {
  const MultiModeInstance instance = house_with_modes();
  const std::string way = "job,way,start\n2,2,0\n3,2,2\n4,2,5\n5,2,2\n";
  EXPECT_THAT(verdict_on(way, {}, instance), is_refusal_with("--mode-field"));
  EXPECT_EQ(verdict_on(way, {.schedule = {.mode_field = "way"}}, instance), "valid 9");
  const std::string from_0 = "job,mode,start\n2,1,0\n3,1,2\n4,1,5\n5,0,2\n";
  EXPECT_THAT(verdict_on(from_0, {}, instance), is_refusal_with("--modes-from-0"));
  EXPECT_THAT(expect_true_advice(from_0, instance), ::testing::Contains("modes_from_0"));
  EXPECT_EQ(verdict_on(from_0, {.schedule = {.modes_from_0 = true}}, instance), "valid 9");
  EXPECT_THAT(verdict_on("0 2 5 2", {}, instance),
              StartsWith("invalid mode mode mode mode; the file states no modes"));
  EXPECT_EQ(verdict_on("0 2 5 2", {.mode_rule = ModeRule::shortest}, instance), "valid 9");
}

TEST(Certainty, CommonSlipsGetAHint) {
  for (const auto& [text, hint] : std::vector<std::pair<std::string, std::string>>{
           {"id,start\n1,0\n2,2\n3,5\n4,9\n5,3\n6,9\n",
            "makespan 9, if the times are finishes; use --finishes"},
           {"Makespan: 9\n1 3 6 3\n", "use --first-period 1"},
           {"starts = [1, 2, 5, 3, 4, 6]", "use --order"}}) {
    EXPECT_THAT(verdict_on(text), ::testing::AllOf(StartsWith("invalid"), HasSubstr(hint)));
    EXPECT_THAT(expect_true_advice(text), ::testing::Not(::testing::IsEmpty()));
  }
}

TEST(Certainty, AFileWithoutItsLastTwoRowsLacksAnActivity) {
  for (const char* text : {"id,start\n1,0\n2,0\n3,2\n4,5\n", "0 0 2 5"}) {
    EXPECT_THAT(verdict_on(text), StartsWith("invalid missing; the file seems to end early"))
        << text;
    const Verdict as_read = check_schedule(house(), {"file", text}, {.as_read = true});
    EXPECT_THAT(as_read.read_as, HasSubstr("source omitted, put at 0; sink omitted"));
  }
}

}  // namespace
}  // namespace tauplus::testing
