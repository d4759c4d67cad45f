#include <gmock/gmock.h>

#include "model/lag_network.hpp"
#include "solver/bounds/time_frame.hpp"
#include "solver/exact/cycle_structures.hpp"
#include "solver/exact/prover.hpp"
#include "solver/lower_bound.hpp"
#include "tests/solver/checks.hpp"

namespace tauplus::testing {
namespace {

Instance tiny_instance(std::uint64_t seed) {
  return random_instance(seed, {.activities = 3 + seed % 3, .varying = seed % 4 != 0});
}

TEST(LowerBound, NeverPassesTheOptimumAndOftenBeatsTheCriticalPath) {
  int stronger = 0;
  int refuted = 0;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    const Instance instance = tiny_instance(seed);
    const auto optimum = optimum_of(instance);
    const auto bound = lower_bound(instance);
    refuted += bound ? 0 : 1;
    if (!optimum) continue;
    ASSERT_TRUE(bound) << seed;
    ASSERT_LE(*bound, *optimum) << seed;
    ASSERT_EQ(lower_bound(instance, optimum), bound) << seed;
    stronger += bound > critical_path(instance) ? 1 : 0;
  }
  EXPECT_GT(stronger, 500);
  EXPECT_GT(refuted, 500);
}

TEST(LowerBound, CountsWorkAgainstCumulativeCapacityOverHugeTimes) {
  InstanceData data;
  data.resources = {{"R", Profile::from_steps({{0, 0}, {500, max_amount}})}};
  for (int j = 0; j < 2000; ++j) {
    data.activities.push_back({std::to_string(j), max_time, {{0, max_amount / 2}}});
  }
  EXPECT_EQ(lower_bound(Instance(data)), 500 + 1000 * max_time);
}

TEST(Exact, SettlesEveryTinyInstanceAsBruteForceDoes) {
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    const Instance instance = tiny_instance(seed);
    const auto optimum = optimum_of(instance);
    const SolveResult result = solve(instance, options_for(Algorithm::exact, 1 + seed % 40));
    ASSERT_TRUE(is_truthful(instance, result, optimum));
    ASSERT_EQ(result.solution.status, optimum ? Status::optimal : Status::infeasible) << seed;
  }
}

// Bounds and the heuristic settle most tiny instances, so this gives the encoding no such help.
TEST(Exact, TheEncodingAloneAgreesWithBruteForce) {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    const Instance instance = tiny_instance(seed);
    const LagNetwork network(instance);
    const Time end = solver::sufficient_horizon(instance);
    const auto path = critical_path(instance);
    if (!path || *path > end) continue;
    solver::Windows windows{Starts(instance.size(), 0), {}};
    for (const Activity& a : instance.activities()) windows.latest.push_back(end - a.duration);
    auto distances = solver::Distances::of_lags(network);
    const auto optimum = optimum_of(instance);
    if (!distances->order_clashing_pairs(instance)) {
      ASSERT_FALSE(optimum) << seed;
      continue;
    }
    const SolveOptions options;
    const solver::Deadline deadline;
    solver::Incumbent incumbent(instance, options, deadline);
    auto encoding = solver::Encoding::make(instance, windows,
                                           {1U << 30U, seed % 2 == 0 ? &*distances : nullptr});
    solver::Prover(instance, std::move(*encoding), end, incumbent).run(UINT64_MAX, deadline);
    ASSERT_TRUE(incumbent.is_settled()) << seed;
    ASSERT_TRUE(is_truthful(instance, incumbent.result(), optimum));
  }
}

TEST(Exact, CycleStructuresDecideInstancesWithConstantCapacities) {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    InstanceData data = tiny_instance(seed).data();
    data.horizon.reset();
    for (Resource& resource : data.resources) resource.capacity = 3;
    const Instance instance(data);
    if (!critical_path(instance)) continue;
    const auto verdict =
        solver::schedule_structures(instance, LagNetwork(instance), 1U << 30U, UINT64_MAX, {});
    ASSERT_EQ(verdict.infeasible, !brute_force(instance)) << seed;
    infeasible += verdict.infeasible ? 1 : 0;
    ASSERT_TRUE(verdict.infeasible || validate(instance, verdict.starts.value()).valid()) << seed;
  }
  EXPECT_GT(infeasible, 20);
}

TEST(Exact, DelaysActivitiesWhereEarliestStartsMissTheOptimum) {
  const SolveResult result = solve(delay_example(), options_for(Algorithm::exact, 1));
  EXPECT_EQ(result.solution.status, Status::optimal);
  EXPECT_EQ(result.solution.starts, (Starts{1, 1}));
}

TEST(Exact, DeclinesAnEncodingBeyondTheMemoryLimit) {
  InstanceData data;
  data.resources = {{"R", 5}};
  for (int j = 0; j < 61; ++j) data.activities.push_back({std::to_string(j), 10, {{0, 2}}});
  SolveOptions options = options_for(Algorithm::exact, 100);
  options.memory_limit_mb = 1;
  const SolveResult result = solve(Instance(data), options);
  EXPECT_EQ(result.solution.status, Status::feasible);
  EXPECT_THAT(result.notes, ::testing::ElementsAre(::testing::HasSubstr("1 MB")));
}

}  // namespace
}  // namespace tauplus::testing
