#include <gtest/gtest.h>

#include <functional>
#include <vector>

#include "solver/branching/branching_engine.hpp"
#include "solver/branching/tree_search.hpp"
#include "solver/exact/sat_engine.hpp"
#include "solver/relaxation/overlaps.hpp"
#include "tests/solver/checks.hpp"
#include "tests/solver/dense_instances.hpp"

namespace tauplus::testing {
namespace {

using solver::PlainProject;
using solver::TreeSearch;

/// The least makespan by one direction alone, paused often. Each schedule on the way is validated.
std::optional<Time> branch_to_the_end(const Instance& instance, bool backward, Time end,
                                      std::size_t bytes = 1U << 20U) {
  const LagNetwork network(instance);
  const auto resources = solver::steady_resources(instance);
  solver::HeavySets sets(overlapping_pairs(instance, network, resources, nullptr), resources);
  auto project = PlainProject::of(instance, network, backward);
  if (!project) return std::nullopt;
  TreeSearch search(std::move(*project), network, sets, bytes);
  std::optional<Time> best;
  for (auto outcome = search.run(end, 7); outcome != TreeSearch::Outcome::exhausted;
       outcome = search.run(end, 7)) {
    if (outcome != TreeSearch::Outcome::found) continue;
    EXPECT_TRUE(validate(instance, search.starts()).valid()) << instance.name();
    best = makespan(instance, search.starts());
    EXPECT_LE(best, end) << instance.name();
    end = *best - 1;
  }
  return best;
}

TEST(Branching, FindsTheOptimumOfBruteForceInBothDirections) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Instance instance(dense_instance(seed, 5, 3));
    const auto optimum = optimum_of(instance);
    if (optimum == 0) continue;
    ASSERT_EQ(branch_to_the_end(instance, false, 100), optimum) << seed;
    ASSERT_EQ(branch_to_the_end(instance, true, 100), optimum) << seed;
  }
}

TEST(Branching, AgreesWithTheSatSolverEvenWhenItForgetsCutsets) {
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    const Instance instance(dense_instance(seed, 9 + seed % 5, 5));
    LoneEngine lone(instance);
    solver::SatEngine(lone.context).run({});
    ASSERT_TRUE(lone.incumbent.is_settled());
    const Time optimum = lone.incumbent.lower_bound();
    for (const bool backward : {false, true}) {
      ASSERT_EQ(branch_to_the_end(instance, backward, 100), optimum) << seed;
      ASSERT_EQ(branch_to_the_end(instance, backward, optimum, 0), optimum) << seed;
    }
    LoneEngine other(instance);
    make_branching_engine(other.context)->run({});
    ASSERT_EQ(other.incumbent.makespan(), optimum) << seed;
    ASSERT_EQ(other.incumbent.lower_bound(), optimum) << seed;
  }
}

TEST(Branching, ProvesThatAHorizonIsTooShort) {
  InstanceData data = one_resource(2, {1, 1, 1}, 2);
  for (const Time horizon : {3, 4}) {
    data.horizon = horizon;
    const Instance instance(data);
    LoneEngine lone(instance);
    make_branching_engine(lone.context)->run({});
    EXPECT_EQ(lone.incumbent.result().solution.status,
              horizon == 3 ? Status::infeasible : Status::optimal);
  }
}

TEST(Branching, DeclinesWhatItsRulesDoNotCover) {
  const Profile varying = Profile::from_steps({{0, 2}, {1, 1}});
  const std::vector<std::function<void(InstanceData&)>> changes{
      [&](InstanceData& data) { data.resources[0].capacity = varying; },
      [&](InstanceData& data) { data.activities[0].requests[0].amount = varying; },
      [](InstanceData& data) { data.activities[0].requests[0].amount = 3; },
      [](InstanceData& data) { data.activities[0].release = 1; },
      [](InstanceData& data) { data.activities[0].deadline = 9; },
      [](InstanceData& data) { data.activities[0].duration = max_time; },
      [](InstanceData& data) { data.lags[0].after = 1; },
      [](InstanceData& data) { data.lags[0].after = -1; },
      [](InstanceData& data) { data.lags[0].within = 5; },
      [](InstanceData& data) { data.lags[0].type = LagType::start_start; },
      [](InstanceData& data) { data = one_resource(2, std::vector<Amount>(65, 1), 2); }};
  const auto applies = [](const InstanceData& data) {
    const Instance instance(data);
    return PlainProject::of(instance, LagNetwork(instance), false).has_value();
  };
  InstanceData plain = one_resource(2, {1, 1, 1}, 2);
  plain.lags = {{0, 1}};
  EXPECT_TRUE(applies(plain));
  for (std::size_t k = 0; k < changes.size(); ++k) {
    InstanceData data = plain;
    changes[k](data);
    EXPECT_FALSE(applies(data)) << k;
  }
}

TEST(Branching, TakesAWholeWordOfTasksAndTriesOneOrderOfThoseAlike) {
  const Instance instance(one_resource(3, std::vector<Amount>(64, 1), 3));
  EXPECT_EQ(branch_to_the_end(instance, false, 1000), 66);
}

TEST(Branching, SettlesInExactWhatTheSatSolverCannotAndRepeats) {
  int by_branching = 0;
  for (std::uint64_t seed = 1; seed < 12; ++seed) {
    const Instance instance(dense_instance(seed, 20, 10));
    SolveOptions options = options_for(Algorithm::exact, 2000);
    options.conflicts = 8000;
    const SolveResult result = solve(instance, options);
    EXPECT_EQ(result.solution.status, Status::optimal) << seed;
    if (result.conflicts <= 2000) continue;
    ++by_branching;
    const SolveResult again = solve(instance, options);
    EXPECT_EQ(again.solution.starts, result.solution.starts);
    EXPECT_EQ(again.conflicts, result.conflicts);
  }
  EXPECT_GT(by_branching, 0);
}

}  // namespace
}  // namespace tauplus::testing
