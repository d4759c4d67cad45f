#include "model/lag_network.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/tiny_instances.hpp"

namespace tauplus::testing {
namespace {

TEST(LagNetwork, CriticalPathIsTheOptimumWithoutResources) {
  int contradictions = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    InstanceData data = random_instance(seed).data();
    data.horizon.reset();
    for (Activity& activity : data.activities) activity.requests.clear();
    const Instance instance(data);
    const auto best = brute_force(instance);
    const LagNetwork network(instance);
    if (best) {
      const auto tails = network.tails();
      ASSERT_EQ(critical_path(instance), makespan(instance, *best)) << seed;
      ASSERT_EQ(*std::max_element(tails.begin(), tails.end()), makespan(instance, *best)) << seed;
      continue;
    }
    ++contradictions;
    const auto cycle = network.longest_paths().positive_cycle;
    Time length = 0;
    for (std::size_t k = 0; k < cycle.size(); ++k) {
      length += cycle[k].length;
      ASSERT_EQ(cycle[k].to, cycle[(k + 1) % cycle.size()].from) << seed;
    }
    ASSERT_GT(length, 0) << seed;
  }
  EXPECT_GT(contradictions, 20);
}

TEST(LagNetwork, ASelfLoopCanContradictItself) {
  InstanceData data;
  data.activities = {{"1", 2}};
  data.lags = {{0, 0}};
  EXPECT_FALSE(critical_path(Instance(data)));
  EXPECT_FALSE(topological_order(Instance(data)));
  data.lags[0].after = -2;
  EXPECT_EQ(critical_path(Instance(data)), 2);
}

}  // namespace
}  // namespace tauplus::testing
