#include <gtest/gtest.h>

#include <vector>

#include "solver/bounds/time_frame.hpp"
#include "solver/branching/branching_engine.hpp"
#include "solver/exact/sat_engine.hpp"
#include "solver/learning/learning_engine.hpp"
#include "tests/solver/checks.hpp"
#include "tests/solver/dense_instances.hpp"

namespace tauplus::testing {
namespace {

using solver::LearningSearch;

struct Learned {
  std::optional<Time> optimum;
  std::uint64_t conflicts = 0;
};

/// By the search alone, in the widest windows, paused often. Each schedule on the way is validated.
Learned learn_to_the_end(const Instance& instance) {
  const LagNetwork network(instance);
  Time end = solver::sufficient_horizon(instance);
  solver::Windows windows;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Activity& activity = instance.activity(j);
    windows.earliest.push_back(activity.release);
    windows.latest.push_back(std::min(end, solver::last_finish(instance, j)) - activity.duration);
    if (windows.latest[j] < windows.earliest[j]) return {};
  }
  if (!critical_path(instance)) return {};
  LearningSearch search(instance, network, windows,
                        solver::TimeTable::make(instance, end, 100'000).value());
  std::optional<Time> best;
  Starts guide = windows.latest;
  for (auto outcome = search.run(end, guide, 7, {}); outcome != LearningSearch::Outcome::refuted;
       outcome = search.run(end, guide, 7, {})) {
    if (outcome != LearningSearch::Outcome::found) continue;
    guide = search.starts();
    EXPECT_TRUE(validate(instance, guide).valid()) << instance.name();
    best = makespan(instance, guide);
    EXPECT_LE(best, end) << instance.name();
    end = *best - 1;
  }
  return {best, search.conflicts()};
}

/// Scarce resources with drops in the capacities and the requests, and a few maximum lags.
Instance dropped_instance(std::uint64_t seed, std::size_t activities) {
  Random random(seed);
  InstanceData data = dense_instance(seed, activities, 5);
  const auto with_drops = [&](const Profile& profile, Time length, double chance) {
    std::vector<Amount> values;
    for (Time t = 0; t < length; ++t) {
      values.push_back(random.chance(chance) ? random.between(0, profile.max()) : profile.max());
    }
    return values.empty() ? profile : Profile::per_period(values);
  };
  data.horizon = 40;
  for (Resource& resource : data.resources) {
    resource.capacity = with_drops(resource.capacity, 40, 0.1);
  }
  for (Activity& activity : data.activities) {
    for (Request& request : activity.requests) {
      request.amount = with_drops(request.amount, activity.duration, 0.3);
    }
  }
  for (Lag& lag : data.lags) {
    if (random.chance(0.2)) lag.within = random.between(0, 8);
  }
  return Instance(std::move(data));
}

TEST(Learning, FindsTheOptimumOfBruteForce) {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const RandomShape shape{.activities = 3 + seed % 3, .varying = seed % 4 != 0};
    const MultiModeInstance general = random_general_instance(seed, shape);
    const Instance instance = seed % 2 == 0
                                  ? random_instance(seed, shape)
                                  : general.with_modes(choose_modes(general, ModeRule::shortest));
    ASSERT_EQ(learn_to_the_end(instance).optimum, optimum_of(instance)) << seed;
  }
}

TEST(Learning, DelaysAnActivityWhereEarliestStartsMissTheOptimum) {
  EXPECT_EQ(learn_to_the_end(delay_example()).optimum, 3);
}

TEST(Learning, AgreesWithTheSatSolverUnderVaryingProfiles) {
  int contested = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Instance instance = dropped_instance(seed, 11 + seed % 3);
    if (!critical_path(instance)) continue;
    LoneEngine sat(instance);
    solver::SatEngine(sat.context).run({});
    ASSERT_TRUE(sat.incumbent.is_settled());
    const Learned learned = learn_to_the_end(instance);
    ASSERT_EQ(learned.optimum, sat.incumbent.makespan()) << seed;
    contested += learned.conflicts > 50 ? 1 : 0;
  }
  EXPECT_GT(contested, 5);
}

TEST(Learning, AgreesWithBranchAndBoundWhenItProbesAndForgetsClauses) {
  std::uint64_t most_conflicts = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const Instance instance(dense_instance(seed, 13, 5));
    LoneEngine branching(instance);
    make_branching_engine(branching.context)->run({});

    LoneEngine learning(instance);
    Starts in_series(instance.size());
    for (std::size_t j = instance.size() - 1; j > 0; --j) {
      in_series[j - 1] = in_series[j] + instance.activity(j).duration;
    }
    learning.incumbent.offer(in_series);
    most_conflicts = std::max(most_conflicts, solver::LearningEngine(learning.context).run({}));
    ASSERT_TRUE(is_truthful(instance, learning.incumbent.result(), branching.incumbent.makespan()));
    ASSERT_TRUE(learning.incumbent.is_settled()) << seed;
  }
  EXPECT_GT(most_conflicts, 10'000U);
}

TEST(Learning, KeepsToItsConflictsAndRepeats) {
  const Instance instance(dense_instance(1, 60, 5));
  SolveOptions options = options_for(Algorithm::automatic, 50);
  options.exact_method = ExactMethod::learning;
  options.conflicts = 1234;
  const SolveResult first = solve(instance, options);
  EXPECT_EQ(first.conflicts, 1234U);
  options.time_limit = 500;
  EXPECT_EQ(solve(instance, options).solution.starts, first.solution.starts);
}

TEST(Learning, DeclinesWhatItsTablesCannotHold) {
  const auto is_held = [](const InstanceData& data, Time end) {
    return solver::TimeTable::make(Instance(data), end, 1000).has_value();
  };
  InstanceData data = one_resource(2, {1, 1, 1}, 40);
  EXPECT_TRUE(is_held(data, 120));
  EXPECT_FALSE(is_held(data, 1000));
  data.activities[0].requests[0].amount = Profile::from_steps({{0, 2}, {1, 1}});
  EXPECT_FALSE(is_held(data, 120));

  data = one_resource(max_amount, {1}, 1);
  data.resources.push_back({"second", max_amount});
  EXPECT_TRUE(is_held(data, 1));
  data.resources.push_back({"third", max_amount});
  EXPECT_FALSE(is_held(data, 1));
}

TEST(Learning, SharesTheIncumbentWithThreadsThatSearchBesideIt) {
  InstanceData data = dense_instance(1, 60, 5);
  data.resources[0].capacity = Profile::from_steps({{0, 11}, {9, 0}, {10, 11}});
  const Instance instance(std::move(data));
  SolveOptions options = options_for(Algorithm::automatic, 2000);
  const auto known = makespan_of(instance, solve(instance, options));
  options.schedules.reset();
  options.threads = 3;
  options.time_limit = 0.5;
  const Solution solution = solve(instance, options).solution;
  EXPECT_LE(solution.lower_bound, known);
  EXPECT_TRUE(!solution.starts || validate(instance, *solution.starts).valid());
}

}  // namespace
}  // namespace tauplus::testing
