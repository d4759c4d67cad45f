#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "generator/networks/network.hpp"
#include "generator/stages/scratch.hpp"
#include "model/precedence.hpp"
#include "model/resource_use.hpp"
#include "tests/generator/families.hpp"

namespace tauplus::testing {
namespace {

using generator::NetworkRecipe;
using Target = NetworkRecipe::Target;

Instance drawn_base(const generator::ScratchRecipe& recipe, Random& random) {
  Instance instance =
      scratch_base(draw_network(recipe.network, random), recipe, random.next()).base();
  EXPECT_EQ(PrecedenceNetwork(instance).closure()->essential_arcs, instance.lags().size())
      << "redundant arcs";
  return instance;
}

Instance drawn_network(const NetworkRecipe& network, Random& random) {
  return drawn_base({network, {1, 10}}, random);
}

/// Calls check(activities, random) for many small sizes and a few large ones.
template <typename Check>
void for_many_sizes(Check check) {
  Random random(7);
  for (int k = 0; k < 150; ++k) check(10 + random.below(k < 120 ? 40 : 300), random);
  for (const std::size_t activities : {1000, 10'000}) check(activities, random);
}

TEST(Targets, OrderStrengthIsMetToTheNearestPair) {
  for_many_sizes([](std::size_t n, Random& random) {
    const double target = std::clamp(1.1 * random.unit() - 0.05, 0.0, 1.0);
    const Instance instance = drawn_network({n, Target::order_strength, target}, random);
    EXPECT_NEAR(measure(instance, "os"), target, 1.0001 / static_cast<double>(n * (n - 1))) << n;
  });
}

TEST(Targets, SerialParallelIsMetToTheNearestLevel) {
  for_many_sizes([](std::size_t n, Random& random) {
    const double target = std::clamp(1.1 * random.unit() - 0.05, 0.0, 1.0);
    const Instance instance = drawn_network({n, Target::serial_parallel, target}, random);
    EXPECT_NEAR(measure(instance, "i2"), target, 0.5001 / static_cast<double>(n - 1)) << n;
  });
}

TEST(Targets, ComplexityIsMetToTheNearestArc) {
  for_many_sizes([](std::size_t n, Random& random) {
    const double target = 1 + (n < 20 ? 1.8 : 3) * random.unit();
    const Instance instance = drawn_network({n, Target::complexity, target}, random);
    EXPECT_NEAR(measure(instance, "nc"), target, 0.5001 / static_cast<double>(n + 2)) << n;
  });
}

TEST(Targets, ComplexityKeepsItsLimits) {
  for_many_sizes([](std::size_t n, Random& random) {
    const NetworkRecipe recipe{n, Target::complexity, 1.6, {{3, 3}}, {{2, 4}}, 3, 2};
    const Instance instance = drawn_network(recipe, random);
    std::vector<int> before(n + 2, 0);
    std::vector<int> after(n + 2, 0);
    for (const Lag& lag : instance.lags()) {
      ++after[lag.from];
      ++before[lag.to];
    }
    EXPECT_EQ(after[0], 3);
    EXPECT_NEAR(before[n + 1], 3, 1);
    EXPECT_LE(*std::max_element(before.begin(), before.end() - 1), 3);
    EXPECT_LE(*std::max_element(after.begin() + 1, after.end()), 2);
  });
}

TEST(Targets, ResourcesMeetFactorAndStrengthOrConstrainedness) {
  for_many_sizes([](std::size_t n, Random& random) {
    generator::ScratchRecipe recipe{{n, Target::serial_parallel, 0.2}, {1, 10}, 4};
    recipe.factor = 0.25 + 0.75 * random.unit();
    recipe.request = {1, 10};
    recipe.strength = random.unit();
    const Instance strong = drawn_base(recipe, random);
    const auto count = static_cast<double>(n);
    EXPECT_NEAR(measure(strong, "rf"), recipe.factor, 0.5001 / (4 * count));
    // Capacities are whole numbers, so on a small instance rs moves in large steps.
    EXPECT_NEAR(measure(strong, "rs"), recipe.strength, n < 50 ? 0.5 : 0.1);
    for (std::size_t j = 1; j <= n; ++j) EXPECT_FALSE(strong.activity(j).requests.empty());

    recipe.constrainedness = 0.1 + 0.9 * random.unit();
    const Instance constrained = drawn_base(recipe, random);
    EXPECT_NEAR(measure(constrained, "rc"), *recipe.constrainedness, std::min(0.05, 0.4 / count));
    const std::vector<Amount> largest = largest_requests(constrained.data());
    for (std::size_t r = 0; r < 4; ++r) {
      EXPECT_LE(largest[r], constrained.resources()[r].capacity.max());
    }
  });
}

TEST(Targets, StrengthRunsFromTheLargestRequestToThePeak) {
  const std::string yaml = "base: {network: {activities: 30, complexity: 1.5}}";
  for (const int strength : {0, 1}) {
    const Family family = family_of(yaml, {fmt::format("base.resources.strength={}", strength)});
    EXPECT_EQ(measure(family.member(0).instance, "rs"), strength);
  }
}

TEST(Targets, TheOtherIndicatorsVary) {
  const std::map<std::string, std::vector<std::string>> free_keys{
      {"order_strength: 0.4", {"i2", "i3", "i4", "i6"}},
      {"serial_parallel: 0.2", {"os", "i3", "i4", "i6"}},
      {"complexity: 1.8", {"os", "i2", "i3", "i6"}}};
  for (const auto& [target, keys] : free_keys) {
    const auto members =
        members_of(family_of("replicates: 60\nbase: {network: {activities: 40, " + target + "}}"));
    for (const std::string& key : keys) {
      std::set<double> values;
      for (const FamilyMember& member : members) values.insert(measure(member.instance, key));
      EXPECT_GT(*values.rbegin() - *values.begin(), 0.12) << target << " " << key;
    }
  }
}

TEST(Targets, NoNetworkRepeats) {
  // Four activities with three related pairs: a chain and a loner, a fork, a join, and an N.
  const std::string yaml = "base: {network: {activities: 4, order_strength: 0.5}}";
  std::set<std::vector<double>> shapes;
  for (const FamilyMember& member : members_of(family_of(yaml, {"replicates=4"}))) {
    const auto lags = member.instance.lags();
    const auto starts = std::count_if(lags.begin(), lags.end(), [](Lag l) { return l.from == 0; });
    shapes.insert({measure(member.instance, "i2"), static_cast<double>(starts)});
  }
  EXPECT_EQ(shapes.size(), 4U);
  EXPECT_THAT(config_error(yaml, {"replicates=5"}), HasSubstr("ran out after 4 replicates"));
  EXPECT_EQ(family_of(yaml, {"replicates=5", "base.network.distinct=false"}).size(), 5U);
}

TEST(Targets, NoNetworkRepeatsWhereLargeOnesAreFew) {
  for (const std::string target :
       {"serial_parallel: 0.03, activities: 33", "complexity: 1.9, activities: 66, starts: 60"}) {
    const Family family =
        family_of("guarantee: none\nreplicates: 300\nbase: {network: {" + target + "}}");
    std::set<std::uint64_t> shapes;
    for (const FamilyMember& member : members_of(family)) {
      generator::Network network(member.instance.size());
      for (const Lag& lag : member.instance.lags()) network[lag.to].push_back(lag.from);
      shapes.insert(generator::shape_hash(network));
    }
    EXPECT_EQ(shapes.size(), 300U) << target;
  }
}

TEST(Targets, OpenLimitsWidenBeforeNetworksRunOut) {
  const auto members =
      members_of(family_of("replicates: 30\nbase: {network: {activities: 10, complexity: 2.1}}"));
  ASSERT_EQ(members.size(), 30U);
  for (const FamilyMember& member : members) EXPECT_EQ(member.instance.lags().size(), 25U);
}

TEST(Targets, AnImpossibleConstrainednessGivesTheNearest) {
  const std::string yaml =
      "base: {network: {activities: 10, complexity: 1.5}, resources: {request: 2}}";
  EXPECT_THAT(config_error(yaml, {"base.resources.constrainedness=0.7"}),
              AllOf(HasSubstr("base.resources.constrainedness"), HasSubstr("is 0.667")));
  const Family family = family_of(yaml, {"base.resources.constrainedness=0.667"});
  EXPECT_NEAR(measure(family.member(0).instance, "rc"), 0.667, 0.001);
}

TEST(Targets, AnImpossibleComplexityGivesTheRange) {
  const std::string yaml = "base: {network: {activities: 10, complexity: 5}}";
  EXPECT_THAT(config_error(yaml),
              AllOf(HasSubstr("base.network.complexity"), HasSubstr("0.916667 to 2.91667")));
  for (const std::string end : {"0.916667", "2.91667"}) {
    const Family family = family_of(yaml, {"base.network.complexity=" + end});
    EXPECT_NEAR(measure(family.member(0).instance, "nc"), std::stod(end), 1e-5);
  }
}

}  // namespace
}  // namespace tauplus::testing
