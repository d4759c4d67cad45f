#include "model/multi_mode.hpp"

#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

TEST(MultiMode, HoldsModesAndBudgets) {
  const MultiModeInstance instance = read_any(example("mm"));
  EXPECT_THAT(instance.budgets(), ElementsAre(Budget{"N1", 9}));
  EXPECT_EQ(instance.mode(2, 1), (Mode{4, {{0, 3}}, {5}}));
  EXPECT_EQ(instance.with_modes({0, 1, 1, 0, 0}).activity(1).duration, 5);
  EXPECT_THAT(instance.consumption({0, 1, 1, 0, 0}), ElementsAre(8));
  EXPECT_THAT(error_of([&] {
                instance.with_modes({0, 2, 0, 0, 0});
              }),
              HasSubstr("activity 2: found mode 3, expected 1 to 2"));
  EXPECT_TRUE(read_any(example("sm")).is_plain());
}

TEST(MultiMode, ChoosesModesByRule) {
  const MultiModeInstance instance = read_any(example("mm"));
  EXPECT_THAT(choose_modes(instance, ModeRule::first), ElementsAre(0, 0, 0, 0, 0));
  EXPECT_THAT(choose_modes(instance, ModeRule::shortest), ElementsAre(0, 0, 1, 0, 0));
  EXPECT_THAT(choose_modes(instance, ModeRule::longest), ElementsAre(0, 1, 0, 0, 0));
  EXPECT_THAT(instance.consumption(choose_modes(instance, ModeRule::feasible)), ElementsAre(8));
  const MultiModeInstance narrow = read_any(replaced(example("mm"), "    4    9", "    2    9"));
  EXPECT_THAT(choose_modes(narrow, ModeRule::shortest), ElementsAre(0, 0, 0, 0, 0));
}

TEST(MultiMode, SaysWhenNoChoiceKeepsTheBudgets) {
  const MultiModeInstance poor = read_any(replaced(example("mm"), "    4    9", "    4    3"));
  EXPECT_THAT(error_of([&] { choose_modes(poor, ModeRule::feasible); }), HasSubstr("no choice"));
}

TEST(MultiMode, NeedsARuleWhereOneModeIsNeeded) {
  Warnings warnings;
  EXPECT_THAT(error_of([&] { single_mode(read_any(example("mm")), "f", warnings); }),
              HasSubstr("--modes"));
  const Instance instance = single_mode(read_any(example("mm")), "f", warnings, ModeRule::shortest);
  EXPECT_EQ(instance.activity(2).duration, 4);
  EXPECT_THAT(instance.data().meta, HasSubstr(R"("2": 1, "3": 2)"));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("use 12 of the non-renewable resource N1")));
}

TEST(MultiMode, NeedsNoRuleForBudgetsWithoutChoices) {
  const std::string text = replaced(example("sm"), "R 2", "N 1");
  Warnings warnings;
  EXPECT_THAT(error_of([&] { single_mode(read_any(text), "f", warnings); }),
              HasSubstr("no schedule exists"));
  const Instance instance =
      single_mode(read_any(replaced(text, "4   12", "4   17")), "f", warnings);
  EXPECT_EQ(instance.resources().size(), 1);
}

}  // namespace
}  // namespace tauplus::testing
