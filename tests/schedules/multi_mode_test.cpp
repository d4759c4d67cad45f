#include "tests/schedules/verdicts.hpp"
#include "workflows/check/verdict_text.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;

TEST(MultiModeSchedules, WhatIsWrittenReadsBackWithItsModes) {
  const MultiModeInstance instance = house_with_modes();
  const Solution solution{
      .status = Status::feasible, .starts = Starts{0, 0, 2, 5, 2, 9}, .modes = {0, 1, 1, 1, 0, 0}};
  for (const std::string& text :
       {write_schedule(instance, solution), write_schedule_yaml(instance, solution),
        write_schedule_csv(instance, solution)}) {
    EXPECT_EQ(verdict_on(text, {}, instance), "valid 9") << text;
  }
  EXPECT_THAT(write_schedule_yaml(instance, solution), HasSubstr("makespan: 9\nstarts:\n  1: 0\n"));
  EXPECT_THROW(write_schedule(instance, {.status = Status::feasible, .starts = solution.starts}),
               Error);
}

TEST(MultiModeSchedules, TheGapIsToABoundOverAllModes) {
  const Verdict verdict = check_schedule(
      house_with_modes(), {"file", "start = [0, 4, 9, 4]\nmode = [1, 1, 1, 1]"}, {.gap = true});
  EXPECT_EQ(verdict.report.makespan, 15);
  EXPECT_EQ(verdict.lower_bound, 9);
}

TEST(MultiModeSchedules, ExplanationsNameBudgetsAndLagTypes) {
  InstanceData data{.activities = {{"a", 1}, {"b", 1}},
                    .lags = {{0, 1, 2, std::nullopt, LagType::start_start}}};
  const MultiModeInstance instance(data, {{{1, {}, {4}}}, {{1, {}, {4}}}}, {{"cash", 7}});
  const Solution none{.status = Status::infeasible,
                      .explanation = Explanation{
                          .kind = Explanation::Kind::budget, .lags = {{0, false}}, .budgets = {0}}};
  EXPECT_THAT(write_schedule(instance, none), HasSubstr(R"("budgets": ["cash"])"));
  EXPECT_THAT(write_schedule(instance, none),
              HasSubstr(R"({"from": "a", "to": "b", "type": "SS", "after": 2})"));
  EXPECT_EQ(verdict_on(write_schedule_yaml(instance, none), {}, instance), "infeasible");
}

TEST(MultiModeSchedules, WindowsAreReportedWithTheirDistance) {
  const MultiModeInstance instance(
      Instance({.activities = {{.id = "a", .duration = 2, .release = 3},
                               {.id = "b", .duration = 2, .deadline = 4}}}));
  EXPECT_THAT(
      verdict_json(check_schedule(instance, {"file", "id,start\na,0\nb,3\n"})),
      HasSubstr(
          R"([{"kind": "release", "activity": "a", "by": 3}, {"kind": "deadline", "activity": "b", "by": 1}])"));
}

}  // namespace
}  // namespace tauplus::testing
