#include <gtest/gtest.h>

#include <algorithm>

#include "model/support/random.hpp"
#include "tests/solver/checks.hpp"

namespace tauplus::testing {
namespace {

Profile stretched(const Profile& profile, Time factor) {
  std::vector<Profile::Step> steps(profile.steps().begin(), profile.steps().end());
  for (Profile::Step& step : steps) step.from *= factor;
  return Profile::from_steps(std::move(steps));
}

/// All times multiplied, which multiplies the optimum too.
Instance stretched(const Instance& instance, Time factor) {
  InstanceData data = instance.data();
  if (data.horizon) *data.horizon *= factor;
  for (Resource& resource : data.resources)
    resource.capacity = stretched(resource.capacity, factor);
  for (Activity& activity : data.activities) {
    activity.duration *= factor;
    activity.release *= factor;
    if (activity.deadline) *activity.deadline *= factor;
    for (Request& request : activity.requests) request.amount = stretched(request.amount, factor);
  }
  for (Lag& lag : data.lags) {
    lag.after *= factor;
    if (lag.within) *lag.within *= factor;
  }
  return Instance(data);
}

TEST(LongTimes, NearlyAllTinyOptimaAreFoundInAnyUnit) {
  for (const Time factor : {1000, 10'000'000}) {
    int missed = 0;
    for (std::uint64_t seed = 0; seed < 80; ++seed) {
      const Instance tiny = random_instance(seed, {.activities = 5});
      auto optimum = optimum_of(tiny);
      if (optimum) *optimum *= factor;
      const Instance instance = stretched(tiny, factor);
      const SolveResult result = solve(instance, options_for(Algorithm::automatic, 500));
      ASSERT_TRUE(is_truthful(instance, result, optimum)) << factor;
      missed += makespan_of(instance, result) != optimum ? 1 : 0;
    }
    EXPECT_LE(missed, 4) << factor;
  }
}

TEST(LongTimes, AScheduleMayTakeTheLongestTime) {
  InstanceData data;
  data.resources = {{"A", 2}};
  data.activities = {{"1", max_time / 2 - 1, {{0, 2}}},
                     {"2", max_time / 2 + 1, {{0, 1}}},
                     {"3", max_time / 3, {{0, 1}}}};
  data.lags = {{0, 1, -max_time, 5}};
  const Instance instance(data);
  const SolveResult result = solve(instance);
  EXPECT_TRUE(is_truthful(instance, result, max_time));
  EXPECT_EQ(result.solution.status, Status::optimal);
}

/// Six crews work through jobs without a break, so there is a schedule with nothing to spare. It
/// meets maximum lags between jobs that follow closely, and the deadlines.
Instance planted_crews(std::size_t size, double lag_chance, double deadline_chance) {
  Random random(3);
  InstanceData data;
  data.resources = {{"crews", 7}};
  std::vector<Time> free_from(6);
  Starts finishes;
  for (std::size_t j = 0; j < size; ++j) {
    Time& time = *std::ranges::min_element(free_from);
    for (std::size_t before = j - std::min<std::size_t>(j, 12); before < j; ++before) {
      if (finishes[before] > time || !random.chance(0.25)) continue;
      Lag& lag = data.lags.emplace_back(Lag{before, j});
      if (random.chance(lag_chance)) lag.within = time - finishes[before] + random.between(0, 2);
    }
    Activity& job =
        data.activities.emplace_back(Activity{std::to_string(j), random.between(1, 9), {{0, 1}}});
    finishes.push_back(time += job.duration);
    if (random.chance(deadline_chance)) job.deadline = time + random.between(0, 20);
  }
  return Instance(data);
}

TEST(ManyActivities, TheFirstScheduleMeetsCycleStructuresAndDeadlines) {
  for (const Instance& instance : {planted_crews(2000, 0.25, 0), planted_crews(2000, 0.1, 0.2)}) {
    const auto starts = solve(instance, options_for(Algorithm::automatic, 2)).solution.starts;
    ASSERT_TRUE(starts);
    EXPECT_TRUE(validate(instance, *starts).valid());
  }
}

}  // namespace
}  // namespace tauplus::testing
