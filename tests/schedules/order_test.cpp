#include "model/support/random.hpp"
#include "tests/schedules/verdicts.hpp"

namespace tauplus::testing {
namespace {

CheckOptions as_order() {
  return {.schedule = {.order = true}};
}

TEST(Orders, AreReadInEveryForm) {
  expect_verdicts(
      "valid 9",
      {"1 2 5 3 4 6", "[2, 3, 5, 4]", "0\n1\n2\n4\n3\n5\n", "Makespan: 9\nOrder: 2 5 3 4\n",
       R"({"makespan": 9, "activity_list": [1, 2, 3, 4, 5, 6]})", "dig\nwire\nbéton\nframe\n",
       "job\n2\n5\n3\n4\n", "position,job\n2,5\n1,2\n4,4\n3,3\n",
       "instance,makespan,order\nhouse,9,2 3 4 5\n"},
      as_order());
  expect_verdicts("valid 11",
                  {"order = [2, 5, 3, 4]\nmodes = [2, 2, 1, 2]", "job,mode\n2,2\n5,2\n3,2\n4,1\n"},
                  as_order(), house_with_modes());
}

TEST(Orders, FaultsReachTheValidator) {
  expect_verdicts("invalid after", {"2 4 3 5"}, as_order());
  expect_verdicts("invalid missing", {"1 2 3 4 6"}, as_order());
  expect_verdicts("invalid duplicate", {"1 2 3 3 4 5 6"}, as_order());
  EXPECT_THAT(verdict_on("1 2\n2 3\n3 5\n4 4\n", as_order()), is_refusal_with("--columns -,id"));
}

/// Profiles that vary, release dates, and lags of every type that lead forward.
InstanceData forward_instance(Random& random) {
  const auto profile = [&](Time length, Amount most, Amount last) {
    std::vector<Amount> values(length);
    for (Amount& value : values) value = random.between(0, most);
    values.push_back(last);
    return Profile::per_period(values);
  };
  InstanceData data{.resources = {{"a", profile(12, 4, 4)}, {"b", profile(5, 3, 3)}}};
  for (std::size_t j = 0; j < 7; ++j) {
    const Time duration = random.between(1, 4);
    data.activities.push_back(
        {.id = std::to_string(j + 1),
         .duration = duration,
         .requests = {{0, profile(duration, 3, 0)}, {1, profile(duration, 2, 0)}},
         .release = random.between(0, 3)});
    if (j > 0 && random.chance(0.6)) {
      data.lags.push_back({random.below(j), j, random.between(-1, 2), std::nullopt,
                           static_cast<LagType>(random.below(4))});
    }
  }
  return data;
}

TEST(Orders, EachActivityGetsTheFirstStartThatTheValidatorAccepts) {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const Instance instance(forward_instance(random));
    const Verdict verdict =
        check_schedule(MultiModeInstance(instance), {"file", "1 2 3 4 5 6 7"}, as_order());
    ASSERT_TRUE(verdict.report.valid()) << round;
    StatedSchedule partial{.activities = std::vector<StatedActivity>(instance.size())};
    for (std::size_t j = 0; j < instance.size(); ++j) {
      std::optional<Time>& start = partial.activities[j].start = 0;
      // Only the activities after it are missing.
      while (validate(instance, partial).violations.size() > instance.size() - j - 1) ++*start;
      ASSERT_EQ(verdict.stated.activities[j].start, start) << round << " " << j;
    }
  }
}

}  // namespace
}  // namespace tauplus::testing
