#include "workflows/draw.hpp"

#include "tests/drawing/pictures.hpp"
#include "tests/writing/instances.hpp"

namespace tauplus::testing {
namespace {

TEST(Draw, TheNetworkShowsModesWindowsAndTypes) {
  EXPECT_THAT(render(parsed(every_feature), {}),
              AllOf(HasSubstr("3 | 5"), HasSubstr("release 5"), HasSubstr("deadline 12"),
                    HasSubstr("SS 1 … 3"), HasSubstr("budgets: cash 12"),
                    HasSubstr("1 lag that holds in other modes")));
}

TEST(Draw, TheChartMarksWhatAScheduleBreaks) {
  const auto chart = [](const std::string& schedule, Warnings& warnings) {
    return draw(parsed(every_feature),
                {.options = {.view = View::gantt}, .schedule = Source{"s", schedule}}, warnings);
  };
  Warnings warnings;
  const std::string valid =
      chart(R"({"starts": {"1": 3, "2": 5, "3": 6}, "modes": {"2": 2}})", warnings);
  EXPECT_THAT(valid, AllOf(HasSubstr(" valid schedule"), HasSubstr("2 paint: 5 to 10 · m2"),
                           HasSubstr("5 of a budget of 12"), Not(HasSubstr("broken"))));
  EXPECT_EQ(occurrences(valid, R"(class="window")"), 2U);
  EXPECT_TRUE(warnings.empty());

  const std::string broken =
      chart(R"({"starts": {"1": 0, "2": 4, "3": 7}, "modes": {"2": 1}})", warnings);
  EXPECT_THAT(broken, AllOf(HasSubstr("SS 1 … 3: 1 late"), HasSubstr("14 of a budget of 12")));
  EXPECT_EQ(occurrences(broken, "window broken"), 2U);
  EXPECT_THAT(warnings, ::testing::ElementsAre(HasSubstr("the schedule is invalid")));
}

TEST(Draw, StartsTakeTheirModes) {
  EXPECT_THAT(render(parsed(every_feature), {.starts = Starts{3, 5, 0}, .modes = {0, 1, 0}}),
              AllOf(HasSubstr("mode 2"), HasSubstr("(m2→any): 6 early")));
}

TEST(Draw, AnExplanationMayNameBudgetsAndLagsOfOtherModes) {
  const std::string svg =
      render(parsed(every_feature), {.explanation = Explanation{.lags = {{1}}, .budgets = {0}}});
  EXPECT_THAT(svg, AllOf(HasSubstr("(m2→any)"), HasSubstr("budget 12")));
  EXPECT_EQ(occurrences(svg, "lag after explained"), 1U);
}

TEST(Draw, HidesNothingThatOnlyLooksRedundant) {
  const MultiModeInstance instance = parsed(R"(
activities: [{id: 1, duration: 0, release: 2}, {id: 2, duration: 5}, {id: 3, duration: 1},
             {id: 4, duration: 1}]
lags: [{from: 1, to: 2}, {from: 2, to: 3, type: SS}, {from: 3, to: 4}, {from: 2, to: 4}])");
  const RenderOptions hiding{
      .format = PictureFormat::dot, .hide_dummies = true, .hide_redundant = true};
  EXPECT_EQ(render(instance, hiding), render(instance, {.format = PictureFormat::dot}));
}

}  // namespace
}  // namespace tauplus::testing
