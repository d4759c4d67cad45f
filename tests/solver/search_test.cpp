#include <gmock/gmock.h>

#include <atomic>

#include "model/support/random.hpp"
#include "tests/solver/checks.hpp"
#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

/// Has schedules, and none that meets the lower bound, so searches use their whole budget.
Instance crowded_instance(int size) {
  Random random(7);
  InstanceData data;
  data.resources = {{"A", Profile::from_steps({{0, 10}, {9, 7}, {20, 11}})}, {"B", 10}};
  for (int j = 0; j < size; ++j) {
    data.activities.push_back({std::to_string(j),
                               random.between(1, 9),
                               {{0, random.between(1, 7)}, {1, random.between(1, 7)}}});
    if (j % 5 == 4)
      data.lags.push_back({data.activities.size() - 2, data.activities.size() - 1, 0, 2});
  }
  return Instance(data);
}

TEST(Search, FindsNearlyAllTinyOptimaWithoutTheSatSolver) {
  int missed = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const Instance instance = random_instance(seed, {.activities = 5});
    const auto optimum = optimum_of(instance);
    const SolveResult result = solve(instance, options_for(Algorithm::automatic, 1000));
    ASSERT_TRUE(is_truthful(instance, result, optimum));
    ASSERT_EQ(result.conflicts, 0U);
    missed += makespan_of(instance, result) != optimum ? 1 : 0;
  }
  EXPECT_LE(missed, 8);
}

TEST(Search, GivesValidSchedulesOnLargerInstancesOfEveryKind) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const RandomShape shape{20 + seed % 30, seed % 3 == 0 ? 40 : 8, seed % 2 == 0, seed % 5 != 0,
                            seed % 7 < 2};
    InstanceData data = random_instance(seed, shape).data();
    for (Resource& resource : data.resources) {
      if (resource.capacity.max() < 3) resource.capacity = 4;
    }
    const Instance instance(data);
    const SolveResult result = solve(instance, options_for(Algorithm::automatic, 600));
    if (!result.solution.starts) continue;
    ++found;
    ASSERT_TRUE(validate(instance, *result.solution.starts).valid()) << seed;
  }
  EXPECT_GT(found, 60);
}

TEST(Search, TwoPassesMeetHundredsOfCycleStructuresThatDependOnTheirOrder) {
  // In each structure the short activity must come first, though the long one has the longer tail.
  InstanceData data;
  data.resources = {{"R", 1}};
  for (std::size_t first = 0; first < 900; first += 3) {
    for (const Time duration : {1, 5, 1}) {
      data.activities.push_back({std::to_string(data.activities.size()), duration, {{0, 1}}});
    }
    data.lags.push_back({first, first + 1, 0, 2});
    data.lags.push_back({first, first + 2, 0, 2});
  }
  // A request that pauses hides this from the rule for activities that cannot overlap.
  for (std::size_t j = 1; j < data.activities.size(); j += 3) {
    data.activities[j].requests[0].amount = Profile::from_steps({{0, 1}, {4, 0}});
  }
  const Instance instance(data);
  const auto starts = solve(instance, options_for(Algorithm::automatic, 2)).solution.starts;
  EXPECT_TRUE(validate(instance, starts.value()).valid());
}

TEST(Search, DelaysActivities) {
  const Instance instance = delay_example();
  EXPECT_EQ(makespan_of(instance, solve(instance, options_for(Algorithm::automatic, 200))), 3);
}

TEST(Search, ASeedAndANumberOfSchedulesDecideTheResult) {
  const Instance instance = crowded_instance(40);
  for (const std::size_t threads : {1, 3}) {
    SolveOptions options = options_for(Algorithm::automatic, 3001);
    options.threads = threads;
    const SolveResult first = solve(instance, options);
    EXPECT_EQ(first.schedules, 3001U);
    options.time_limit = 500;
    EXPECT_EQ(solve(instance, options).solution.starts, first.solution.starts);
    options.seed = 2;
    EXPECT_NE(solve(instance, options).solution.starts, first.solution.starts);
  }
}

TEST(Search, NeverReturnsLessThanItsWarmStart) {
  const Instance instance = crowded_instance(40);
  const SolveResult good = solve(instance, options_for(Algorithm::automatic, 20'000));
  SolveOptions options = options_for(Algorithm::automatic, 1);
  ASSERT_GT(makespan_of(instance, solve(instance, options)), makespan_of(instance, good));
  options.warm_start = good.solution.starts;
  EXPECT_EQ(makespan_of(instance, solve(instance, options)), makespan_of(instance, good));

  options.schedules = 50;
  options.warm_start = Starts(instance.size(), -5);
  EXPECT_TRUE(validate(instance, solve(instance, options).solution.starts.value()).valid());
}

TEST(Search, StopsOnRequestWithTheBestSoFar) {
  const Instance instance = crowded_instance(60);
  std::atomic<bool> has_schedule = false;
  SolveOptions options = options_for(Algorithm::automatic, UINT64_MAX / 2);
  options.on_progress = [&](const SolveProgress& now) { has_schedule = now.makespan.has_value(); };
  options.stop = [&] { return has_schedule.load(); };
  const SolveResult result = solve(instance, options);
  EXPECT_TRUE(validate(instance, result.solution.starts.value()).valid());
  EXPECT_LT(result.schedules, 100U);
}

TEST(Search, HandlesHugeAmountsAndHorizons) {
  InstanceData data;
  data.horizon = max_time;
  const Profile capacity = Profile::from_steps({{0, max_amount}, {max_time - 1, 0}});
  data.resources = {{"A", capacity}, {"B", max_amount}};
  data.activities = {{"1", 3, {{0, max_amount / 2}, {1, max_amount / 2 + 1}}},
                     {"2", 4, {{0, max_amount / 2}, {1, max_amount / 2}}},
                     {"3", 4, {{0, max_amount / 2}, {1, max_amount / 2}}}};
  data.lags = {{0, 1, -max_time, max_time}};
  const Instance instance(data);
  EXPECT_TRUE(is_truthful(instance, solve(instance), 7));
  EXPECT_EQ(solve(instance).solution.status, Status::optimal);
}

TEST(Search, RefusesDurationsThatNoTableHolds) {
  InstanceData data;
  data.resources = {{"A", 1}};
  data.activities = {{"1", max_time, {{0, 1}}}, {"2", max_time, {{0, 1}}}};
  for (const Algorithm algorithm : {Algorithm::automatic, Algorithm::spmt1}) {
    EXPECT_THAT(error_of([&] { solve(Instance(data), options_for(algorithm)); }),
                ::testing::HasSubstr("too large to solve"));
  }
}

}  // namespace
}  // namespace tauplus::testing
