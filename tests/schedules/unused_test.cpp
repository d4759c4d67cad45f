#include "tests/schedules/advice.hpp"
#include "workflows/check/verdict_text.hpp"

namespace tauplus::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

const std::string house_rows = "job,start\n1,0\n2,0\n3,2\n4,5\n5,2\n6,9\n";
const std::string house_list = "start = [0, 0, 2, 5, 2, 9]\n";

TEST(UnusedInput, ThatCouldBeStartsIsRefusedWithItsPlace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {house_rows + "Improved\n1,0\n2,0\n3,2\n4,4\n5,2\n6,9\n", "file:12:"},
      {house_rows + "\nstart job\n0 2\n2 3\n4 4\n2 5\n", "was not used"},
      {house_rows + "Job 4 moved to 4\n", "file:8: 'Job 4 moved to 4' was not used"},
      {"4 4 0\n1 0\n2 0\n3 2\n4 5\n5 2\n6 9\n", "file:1:"},
      {house_list + "start = [0, 0, 2, 4, 2, 9]\n", "--select last"},
      {house_list + "next = [0, 0, 2, 4, 2, 9]\n", "--start-field next"},
      {house_list + "----------\nstart = [0, 0, 2, 4, 2, 9]\n", "file:3:"},
      {"job,start,new start\n2,0,0\n3,2,2\n4,5,4\n5,2,2\n", "--start-field 'new start'"},
      {R"({"starts": [0, 2, 5, 2], "later": {"starts": [0, 2, 4, 2]}})", "activity 4 starts at 4"},
      {R"({"format": "tauplus-schedule", "starts": [0, 2, 5, 2], "fixed": {"4": 4}})", "'fixed'"},
      {"instance,starts,after\nhouse,0 2 5 2,0 2 4 2\n", "'after'"}};
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(verdict_on(text), is_refusal_with(cause)) << text;
    EXPECT_THAT(expect_true_advice(text), ::testing::Contains("as_read")) << text;
  }
}

TEST(UnusedInput, ThatSaysSomethingElseChangesNoVerdict) {
  for (const std::string& text :
       {house_rows + "\nResource usage\n0,3\n1,3\n2,3\n3,2\n4,2\n",
        house_rows + "Job 3 uses 2 of the crew\nJob 4 finishes at 9\nCritical path: 2 3 4\n",
        house_rows + house_list, house_list + house_list,
        house_list +
            "es = [0, 0, 2, 4, 2, 8]\nfinish = [0, 2, 5, 9, 3, 9]\nx = [1, 2, 5, 3, 4, 6]\n",
        "12:00:01 started\nGeneration 3: 11\nplacing job 3 at 2\n" + house_list,
        std::string("job,start,clock start,crew\n2,0,0,3\n3,2,16,2\n4,5,40,3\n5,2,16,1\n")}) {
    EXPECT_EQ(verdict_on(text), "valid 9") << text;
  }
  EXPECT_THAT(check_schedule(house(), {"file", house_list + "foo = [7, 3, 3, 1, 2, 0]\n"}).warnings,
              ElementsAre("file:2: the numbers of 'foo' are left out"));
}

TEST(UnusedInput, OneOfSeveralSchedulesCanBeSelected) {
  for (const std::string& text :
       {house_rows + "Second run\n2,0\n3,2\n4,6\n5,2\n", house_list + "start = [0, 2, 6, 2]\n",
        std::string("2 0\n3 2\n4 5\n5 2\n2 0\n3 2\n4 6\n5 2\n")}) {
    EXPECT_EQ(verdict_on(text, {.schedule = {.select = "1"}}), "valid 9") << text;
    EXPECT_EQ(verdict_on(text, {.schedule = {.select = "last"}}), "valid 10") << text;
    EXPECT_THAT(verdict_on(text, {.schedule = {.select = "3"}}), is_refusal_with("2 schedules"));
  }
}

TEST(OwnFormat, IsNeverRewritten) {
  const auto ours = [](const std::string& members) {
    return R"({"format": "tauplus-schedule", )" + members + "}";
  };
  const std::string starts = R"("starts": {"2": 0, "3": 2, "4": 5, "5": 2})";
  for (const char* modes : {R"({"2": 0, "3": 0, "4": 0, "5": 0})", "[0, 2, 4, 6, 8, 9]"}) {
    EXPECT_THAT(verdict_on(ours(starts + R"(, "modes": )" + modes), {}, house_with_modes()),
                StartsWith("invalid mode"));
  }
  EXPECT_THAT(verdict_on(ours(R"("starts": {"A2": 0, "A3": 2, "A4": 5, "A5": 2})")),
              is_refusal_with("not the instance's"));
  EXPECT_EQ(verdict_on(ours(R"("starts": {"0": 0, "1": 0, "2": 2, "3": 5, "4": 2, "5": 9})")),
            "valid 9");
  EXPECT_EQ(verdict_on(ours(starts)), "valid 9");
}

TEST(Claims, ThatWeDoNotCheckAreNamed) {
  const auto unchecked = [](const std::string& claim, const CheckOptions& options = {}) {
    return check_schedule(house(), {"file", "{" + claim + R"(, "starts": [0, 2, 5, 2]})"}, options);
  };
  const Verdict optimal = unchecked(R"("status": "optimal")");
  EXPECT_THAT(verdict_text(optimal),
              HasSubstr("not checked: the file's claim that the schedule is optimal"));
  EXPECT_THAT(verdict_json(optimal), HasSubstr(R"("unchecked": ["the schedule is optimal"])"));
  EXPECT_THAT(unchecked(R"("lower_bound": 7)").unchecked, ElementsAre("no schedule ends before 7"));
  EXPECT_THAT(unchecked(R"("status": "optimal")", {.gap = true}).unchecked, IsEmpty());
  EXPECT_THAT(unchecked(R"("makespan": 9)").unchecked, IsEmpty());
}

TEST(Claims, AReferenceOptimumIsNoFault) {
  for (const std::string& text :
       {"Optimal makespan: 8\n" + house_list,
        std::string(R"({"makespan": 8, "objective": 9, "starts": [0, 2, 5, 2]})")}) {
    EXPECT_THAT(verdict_on(text), is_refusal_with("remove it")) << text;
  }
  EXPECT_EQ(verdict_on("Status: optimal\nOptimal makespan: 8\n" + house_list), "invalid claim");
}

}  // namespace
}  // namespace tauplus::testing
