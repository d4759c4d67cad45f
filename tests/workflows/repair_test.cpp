#include "solver/repair.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "model/support/random.hpp"
#include "solver/solve.hpp"
#include "tests/support/tiny_instances.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

using Wishes = std::vector<std::optional<Time>>;
/// Activities moved, then periods in all.
using Cost = std::pair<int, Time>;

Cost cost_of(const Wishes& stated, const Starts& starts) {
  Cost cost;
  for (std::size_t j = 0; j < starts.size(); ++j) {
    const Time distance = std::abs(stated[j].value_or(starts[j]) - starts[j]);
    cost = {cost.first + (distance > 0 ? 1 : 0), cost.second + distance};
  }
  return cost;
}

/// Tries every start up to `last` for every activity.
std::optional<Cost> least_cost(const Instance& instance, const Wishes& stated, Time last) {
  std::optional<Cost> least;
  for (Starts starts(instance.size());;) {
    const Cost cost = cost_of(stated, starts);
    if ((!least || cost < *least) && validate(instance, starts).valid()) least = cost;
    std::size_t j = 0;
    while (j < starts.size() && starts[j] == last) starts[j++] = 0;
    if (j == starts.size()) return least;
    ++starts[j];
  }
}

/// With windows and lag types in some, and a horizon that keeps brute force short.
Instance tiny_with_horizon(std::uint64_t seed, Time horizon) {
  InstanceData data = random_instance(seed).data();
  Random random(seed);
  data.horizon = horizon;
  for (Activity& activity : data.activities) {
    if (random.chance(0.1)) activity.release = random.between(1, 3);
    if (random.chance(0.1)) activity.deadline = random.between(4, horizon);
  }
  for (Lag& lag : data.lags) {
    if (random.chance(0.3)) lag.type = static_cast<LagType>(random.below(4));
  }
  return Instance(std::move(data));
}

TEST(Repair, AgreesWithBruteForce) {
  constexpr Time horizon = 9;
  int repaired = 0, impossible = 0;
  for (std::uint64_t seed = 0; seed < 250; ++seed) {
    const Instance instance = tiny_with_horizon(seed, horizon);
    Random random(seed + 1000);
    Wishes stated(instance.size());
    for (auto& start : stated) {
      if (random.chance(0.9)) start = random.between(-1, horizon + 2);
    }
    const std::optional<Cost> least = least_cost(instance, stated, horizon);
    const RepairResult result = repair(instance, stated, {.time_limit = 300});
    ASSERT_EQ(result.solution.status, least ? Status::feasible : Status::infeasible) << seed;
    ++(least ? repaired : impossible);
    if (!least) continue;
    EXPECT_TRUE(validate(instance, result.solution.starts.value()).valid()) << seed;
    EXPECT_EQ(cost_of(stated, *result.solution.starts), *least) << seed;
    EXPECT_TRUE(result.fewest && result.least) << seed;
  }
  EXPECT_GT(repaired, 50);
  EXPECT_GT(impossible, 10);
}

TEST(Repair, WithoutAHorizonLooksPastAllThatIsStated) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    InstanceData data = random_instance(seed, {.activities = 3}).data();
    data.horizon.reset();
    const Instance instance(std::move(data));
    const Wishes stated{7, 8, 7};
    const RepairResult result = repair(instance, stated, {.time_limit = 300});
    const auto least = least_cost(instance, stated, 26);
    ASSERT_EQ(result.solution.starts.has_value(), least.has_value()) << seed;
    if (least) {
      EXPECT_EQ(cost_of(stated, *result.solution.starts), *least) << seed;
    }
  }
}

Instance machine_with_jobs(int count, Time duration) {
  InstanceData data{.resources = {{"machine", 1}}};
  for (int j = 0; j < count; ++j)
    data.activities.push_back({std::to_string(j), duration, {{0, 1}}});
  return Instance(std::move(data));
}

TEST(Repair, MovesOneFarRatherThanManyALittle) {
  const RepairResult result = repair(machine_with_jobs(4, 3), {0, 2, 5, 8});
  EXPECT_EQ(result.solution.starts, (Starts{0, 11, 5, 8}));
  EXPECT_TRUE(result.least);
}

TEST(Repair, HugeTimesGetARepairButNoClaim) {
  constexpr Time day = 100'000'000;
  const RepairResult result = repair(machine_with_jobs(3, day), {0, day - 5, 3 * day});
  EXPECT_EQ(result.solution.starts, (Starts{0, day, 3 * day}));
  EXPECT_FALSE(result.least);
}

}  // namespace
}  // namespace tauplus::testing
