#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "formats/instance/instance_io.hpp"
#include "formats/instance/write_instance.hpp"
#include "solver/lower_bound.hpp"
#include "solver/relaxation/overlaps.hpp"
#include "solver/relaxation/preemptive.hpp"
#include "solver/relaxation/quick_weights.hpp"
#include "solver/relaxation/relaxed_bound.hpp"
#include "tests/solver/checks.hpp"
#include "tests/solver/dense_instances.hpp"
#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

using solver::Effort;
using solver::Weights;

/// Calls visit(members) for each set of activities that fits the resources and has no path of
/// precedences within it. The lags must lead to lower indices.
template <typename Visit>
void for_each_parallel_set(const Instance& instance, const Visit& visit) {
  std::vector<unsigned> later(instance.size());
  for (std::size_t j = 0; j < instance.size(); ++j) {
    for (const Lag& lag : instance.lags()) {
      if (lag.from == j) later[j] |= 1U << lag.to | later[lag.to];
    }
  }
  for (unsigned set = 1; set < 1U << instance.size(); ++set) {
    std::vector<Amount> used(instance.resources().size());
    std::vector<std::size_t> members;
    bool fits = true;
    for (std::size_t j = 0; j < instance.size() && fits; ++j) {
      if ((set >> j & 1U) == 0) continue;
      members.push_back(j);
      fits = (later[j] & set) == 0 && instance.activity(j).duration > 0;
      for (const auto& [r, amount] : instance.activity(j).requests) {
        fits &= (used[r] += amount.max()) <= instance.resources()[r].capacity.max();
      }
    }
    if (fits) visit(members);
  }
}

Time relaxed_alone(const Instance& instance, Effort effort = 100'000'000) {
  const LagNetwork network(instance);
  const auto distances = solver::Distances::of_lags(network);
  return solver::relaxed_bound(instance, network, network.longest_paths().earliest, 0,
                               {effort, {}, distances ? &*distances : nullptr});
}

TEST(Relaxation, NoSetThatCanRunTogetherOutweighsARedundantResourceAtAnyEffort) {
  int improved = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Instance instance(dense_instance(seed, 10, 9));
    const auto durations = solver::durations_of(instance);
    const auto resources = solver::steady_resources(instance);
    const auto pairs = overlapping_pairs(instance, LagNetwork(instance), resources, nullptr);
    std::vector<Weights> all{long_clique(pairs, durations)};
    for (const Weights& resource : resources) all.push_back(rounded_requests(resource, durations));
    const Weights nothing{std::vector<Amount>(instance.size())};
    solver::HeavySets sets(pairs, resources);
    for (Effort effort : {1'000, 3'000, 8'000, 20'000, 100'000'000}) {
      all.push_back(preemptive_weights(sets, durations, nothing, 0, effort));
    }
    for_each_parallel_set(instance, [&](const std::vector<std::size_t>& members) {
      for (const Weights& weights : all) {
        Amount sum = 0;
        for (const std::size_t j : members) sum += weights.of[j];
        ASSERT_LE(sum, weights.capacity) << seed;
      }
    });
    ASSERT_GE(all.back().periods(durations), all[0].periods(durations)) << seed;
    improved += all.back().periods(durations) > all[0].periods(durations) ? 1 : 0;
  }
  EXPECT_GT(improved, 25);
}

TEST(Relaxation, FindsTheHeaviestSetAndBoundsItWhenCutShort) {
  int cut_short = 0;
  for (std::uint64_t seed = 1; seed < 150; ++seed) {
    if (seed % 5 == 0) continue;  // Those capacities are scaled down, which admits more sets.
    const Instance instance(dense_instance(seed, 10, 9));
    const auto resources = solver::steady_resources(instance);
    solver::HeavySets sets(overlapping_pairs(instance, LagNetwork(instance), resources, nullptr),
                           resources);
    Random random(seed);
    std::vector<std::int32_t> weights;
    for (const Activity& activity : instance.activities()) {
      weights.push_back(activity.duration > 0 ? static_cast<std::int32_t>(random.below(50)) : 0);
    }
    std::int32_t heaviest = 0;
    for_each_parallel_set(instance, [&](const std::vector<std::size_t>& members) {
      std::int32_t sum = 0;
      for (const std::size_t j : members) sum += weights[j];
      heaviest = std::max(heaviest, sum);
    });
    Effort effort = 1'000'000'000;
    ASSERT_EQ(sets.limit(0, weights, effort), heaviest) << seed;
    ASSERT_EQ(sets.above(0, weights, 10'000, effort).limit, heaviest) << seed;
    const auto found = sets.above(0, weights, 2, effort);
    ASSERT_GE(found.limit, heaviest) << seed;
    cut_short += found.heaviest < heaviest ? 1 : 0;
    effort = 0;
    ASSERT_GE(sets.limit(0, weights, effort), heaviest) << seed;
  }
  EXPECT_GT(cut_short, 10);
}

TEST(Relaxation, NeverPassesTheOptimumUnderVaryingProfilesAndGeneralLags) {
  int tight = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const Instance instance = random_instance(seed, {.varying = seed % 2 == 0});
    const auto optimum = optimum_of(instance);
    if (!optimum) continue;
    const Time bound = relaxed_alone(instance);
    ASSERT_LE(bound, *optimum) << seed;
    tight += bound == *optimum && bound > critical_path(instance) ? 1 : 0;
  }
  EXPECT_GT(tight, 100);
}

TEST(Relaxation, LetsActivitiesOverlapAcrossLagsOfOtherTypes) {
  InstanceData data = one_resource(2, {1, 1, 1, 1}, 10);
  data.lags = {{0, 1, 0, {}, LagType::start_start},
               {1, 2, 0, {}, LagType::finish_finish},
               {2, 3, 10, {}, LagType::start_finish}};
  EXPECT_EQ(relaxed_alone(Instance(data)), 20);
  for (Activity& activity : data.activities) activity.release = 7;
  EXPECT_EQ(relaxed_alone(Instance(data)), 27);
}

TEST(LowerBound, SeesThatOnlyTwoLargeRequestsFitAtOnce) {
  for (const std::size_t size : {20, 2000}) {
    EXPECT_EQ(lower_bound(Instance(one_resource(10, std::vector<Amount>(size, 4), max_time))),
              static_cast<Time>(size) / 2 * max_time);
  }
}

TEST(LowerBound, SeesACliqueThatNoSingleResourceMakes) {
  InstanceData data;
  data.resources = {{"A", 1}, {"B", 1}, {"C", 1}};
  for (std::size_t j = 0; j < 30; ++j) {
    data.activities.push_back({std::to_string(j), 3, {{j % 3, 1}, {(j + 1) % 3, 1}}});
  }
  EXPECT_EQ(lower_bound(Instance(data)), 90);
}

TEST(Relaxation, ProvesWhatNeitherCliquesNorResourcesDoWithinACountOfSchedules) {
  // Five kinds of activity clash in a ring, so two run at a time, and no three all clash.
  InstanceData data;
  for (std::size_t r = 0; r < 5; ++r) data.resources.push_back({std::to_string(r), 1});
  for (std::size_t j = 0; j < 70; ++j) {
    data.activities.push_back({std::to_string(j), 2, {{j % 5, 1}, {(j + 1) % 5, 1}}});
  }
  const Instance instance(data);
  EXPECT_EQ(lower_bound(instance), 56);
  const auto result = solve(instance, options_for(Algorithm::automatic, 20'000));
  EXPECT_EQ(result.solution.lower_bound, 70);
  EXPECT_EQ(result.solution.status, Status::optimal);
}

TEST(Relaxation, ABoundBeyondTheSatSolverNamesTheClaimThatCanBeCertified) {
  const ScratchFolder folder;
  const std::string instance = write_instance(
      Instance(one_resource(10, std::vector<Amount>(30, 4), 1)), InstanceFormat::json);
  std::vector<std::string> words{"solve", "-", "--conflicts", "400", "--proof", folder / "p"};
  const Outcome refused = run_tauplus(words, instance);
  EXPECT_EQ(refused.status, 2);
  EXPECT_NE(refused.err.find("did not prove that no schedule ends before 15"), std::string::npos);
  const std::size_t advice = refused.err.find("--proof-before ");
  ASSERT_NE(advice, std::string::npos) << refused.err;
  const int provable = std::stoi(refused.err.substr(advice + 15));
  EXPECT_GT(provable, 1);
  words.insert(words.end(), {"--proof-before", std::to_string(provable)});
  EXPECT_EQ(run_tauplus(words, instance).status, 0);
}

}  // namespace
}  // namespace tauplus::testing
