#include <gmock/gmock.h>

#include <algorithm>
#include <map>

#include "tests/solver/checks.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;
using Kind = Explanation::Kind;

Explanation explanation_of(const InstanceData& data) {
  return solve(Instance(data), {.algorithm = Algorithm::exact}).solution.explanation.value();
}

/// The instance without the lags and requests that the explanation leaves out.
Instance blamed_part(const Instance& instance, const Explanation& why) {
  InstanceData data = instance.data();
  const auto names = [](const auto& list, std::size_t item) {
    return std::find(list.begin(), list.end(), item) != list.end();
  };
  for (std::size_t j = 0; j < instance.size(); ++j) {
    std::erase_if(data.activities[j].requests, [&](const Request& request) {
      return !names(why.activities, j) || !names(why.resources, request.resource);
    });
  }
  data.lags.clear();
  for (const auto& side : why.lags) {
    const Lag& lag = instance.lags()[side.lag];
    const Time durations =
        instance.activity(lag.from).duration + instance.activity(lag.to).duration;
    data.lags.push_back(side.within ? Lag{lag.to, lag.from, -durations - *lag.within}
                                    : Lag{lag.from, lag.to, lag.after});
  }
  return Instance(data);
}

TEST(Explanation, WhatItBlamesHasNoScheduleOnItsOwn) {
  std::map<Kind, int> seen;
  for (std::uint64_t seed = 0; seed < 2500; ++seed) {
    const Instance instance = random_instance(seed, {.activities = 3 + seed % 2});
    SolveOptions options = options_for(Algorithm::exact, 10);
    options.explain = true;
    const Solution solution = solve(instance, options).solution;
    ASSERT_EQ(solution.explanation.has_value(), solution.status == Status::infeasible);
    if (!solution.explanation) continue;
    ++seen[solution.explanation->kind];
    ASSERT_FALSE(brute_force(blamed_part(instance, *solution.explanation))) << seed;
  }
  for (const Kind kind : {Kind::lag_cycle, Kind::horizon, Kind::fits_nowhere, Kind::conflict}) {
    EXPECT_GT(seen[kind], 10) << to_string(kind);
  }
}

TEST(Explanation, GivesTheValuesOnACycleOfLags) {
  InstanceData data;
  data.activities = {{"a", 2}, {"b", 3}, {"c", 1}};
  data.lags = {{0, 1, 1}, {1, 2, 0}, {0, 2, 0, 3}};
  const Explanation why = explanation_of(data);
  EXPECT_EQ(why.kind, Kind::lag_cycle);
  EXPECT_EQ(why.lags.size(), 3U);
  EXPECT_THAT(why.sentences, ::testing::Contains(HasSubstr("(within 3)")));
  EXPECT_THAT(why.sentences.front(), HasSubstr("1 period after its own start"));
}

TEST(Explanation, NamesTheResourceAndThePeriodOfARequestThatFitsNowhere) {
  InstanceData data;
  data.resources = {{"A", 9}, {"B", 3}};
  data.activities = {{"x", 3, {{0, 1}, {1, Profile::from_steps({{0, 1}, {2, 4}})}}}};
  const Explanation why = explanation_of(data);
  EXPECT_EQ(why.kind, Kind::fits_nowhere);
  EXPECT_EQ(why.resources, std::vector<std::size_t>{1});
  EXPECT_EQ(why.period, 2);
}

TEST(Explanation, LeavesOutWhatPlaysNoPart) {
  InstanceData data;
  data.resources = {{"idle", 9}, {"crane", 1}};
  data.activities = {
      {"0", 1, {{0, 1}}}, {"1", 2, {{0, 1}, {1, 1}}}, {"2", 2, {{1, 1}}}, {"3", 4, {{1, 1}}}};
  data.lags = {{0, 3, 0, 50}, {1, 2, -2, -1}};
  const Explanation why = explanation_of(data);
  EXPECT_EQ(why.kind, Kind::conflict);
  EXPECT_EQ(why.resources, std::vector<std::size_t>{1});
  EXPECT_THAT(why.activities, ::testing::UnorderedElementsAre(1, 2));
  EXPECT_THAT(why.lags, ::testing::UnorderedElementsAre(Explanation::LagSide{1, false},
                                                        Explanation::LagSide{1, true}));
}

}  // namespace
}  // namespace tauplus::testing
