#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "generator/networks/network.hpp"
#include "model/lag_network.hpp"
#include "model/precedence.hpp"
#include "tests/generator/families.hpp"

namespace tauplus::testing {
namespace {

using generator::Method;
using generator::Network;
using generator::NetworkRecipe;
using MethodTarget = NetworkRecipe::Target;

struct NetworkFacts {
  std::size_t arcs = 0, pairs = 0, levels = 0, starts = 0, finishes = 0, largest_degree = 0;
};

/// Also expects that every arc leads to a higher number, and that none is redundant.
NetworkFacts facts_of(const Network& network) {
  NetworkFacts facts;
  std::vector<std::vector<bool>> ancestors(network.size(), std::vector<bool>(network.size()));
  std::vector<std::size_t> level(network.size(), 1);
  std::vector<std::size_t> successors(network.size(), 0);
  for (std::size_t j = 0; j < network.size(); ++j) {
    for (const std::size_t i : network[j]) {
      EXPECT_LT(i, j);
      for (std::size_t k = 0; k < i; ++k) ancestors[j][k] = ancestors[j][k] || ancestors[i][k];
      level[j] = std::max(level[j], level[i] + 1);
      facts.largest_degree = std::max({facts.largest_degree, ++successors[i], network[j].size()});
    }
    for (const std::size_t i : network[j]) {
      EXPECT_FALSE(ancestors[j][i]) << "the arc from " << i << " to " << j << " is redundant";
      ancestors[j][i] = true;
    }
    facts.arcs += network[j].size();
    facts.pairs += std::count(ancestors[j].begin(), ancestors[j].end(), true);
    facts.starts += network[j].empty() ? 1 : 0;
    facts.levels = std::max(facts.levels, level[j]);
  }
  facts.finishes = std::count(successors.begin(), successors.end(), 0);
  return facts;
}

NetworkFacts drawn_by(Method method, std::size_t activities, MethodTarget target, double value,
                      Random& random) {
  NetworkRecipe recipe{activities, target, value};
  recipe.method = method;
  const Network network = draw_network(recipe, random);
  EXPECT_EQ(network.size(), activities);
  return facts_of(network);
}

std::vector<Instance> unplanted_bases(const std::string& base, int replicates) {
  std::vector<Instance> instances;
  const std::string yaml =
      fmt::format("guarantee: none\nreplicates: {}\nbase: {}", replicates, base);
  for (FamilyMember& member : members_of(family_of(yaml)))
    instances.push_back(std::move(member.instance));
  return instances;
}

TEST(ProGen, NetworksHaveTheArcsAndLimitsOfPsplib) {
  Random random(1);
  for (const auto& [activities, complexity, arcs] : {std::tuple{30, 1.5, 48U},
                                                     {30, 1.8, 58U},
                                                     {30, 2.1, 68U},
                                                     {120, 1.5, 183U},
                                                     {120, 2.1, 257U},
                                                     {1000, 2.1, 2105U}}) {
    for (int k = 0; k < 1 + 300 / activities; ++k) {
      const NetworkFacts facts =
          drawn_by(Method::progen, activities, MethodTarget::complexity, complexity, random);
      EXPECT_EQ(facts.arcs + 6, arcs);
      EXPECT_EQ(facts.starts, 3U);
      EXPECT_EQ(facts.finishes, 3U);
      EXPECT_EQ(facts.largest_degree, 3U);
    }
  }
}

TEST(ProGen, AComplexityBeyondItsStepsIsStillMet) {
  Random random(2);
  for (const auto& [activities, complexity, arcs] :
       {std::tuple{2, 0.75, 3U}, {6, 1.5, 12U}, {38, 1.1, 44U}, {38, 4, 160U}}) {
    const NetworkFacts facts =
        drawn_by(Method::progen, activities, MethodTarget::complexity, complexity, random);
    EXPECT_EQ(facts.arcs + facts.starts + facts.finishes, arcs);
  }
}

TEST(ProGen, RequestsAreAsManyAsInPsplib) {
  for (const auto& [activities, factor, requests] : {std::tuple{30, 0.25, 30U},
                                                     {30, 0.5, 61U},
                                                     {60, 0.75, 181U},
                                                     {120, 0.5, 241U},
                                                     {120, 0.75, 360U},
                                                     {120, 1, 480U}}) {
    const Instance instance =
        unplanted_bases(fmt::format("{{network: {{activities: {}, method: progen, complexity: "
                                    "1.8}}, resources.factor: {}}}",
                                    activities, factor),
                        1)[0];
    std::size_t count = 0;
    for (const Activity& activity : instance.activities()) {
      EXPECT_EQ(activity.requests.empty(), activity.duration == 0);
      count += activity.requests.size();
    }
    EXPECT_EQ(count, requests);
  }
}

TEST(RanGen, MeetsEveryOrderStrengthAndNumberOfLevels) {
  Random random(3);
  for (const std::size_t n : {2, 3, 7, 30, 64, 130}) {
    for (std::size_t quarters = 0; quarters <= 4; ++quarters) {
      const double value = static_cast<double>(quarters) / 4;
      EXPECT_EQ(drawn_by(Method::rangen, n, MethodTarget::order_strength, value, random).pairs,
                n * (n - 1) / 2 * quarters / 4);
      EXPECT_EQ(drawn_by(Method::rangen, n, MethodTarget::serial_parallel, value, random).levels,
                1 + ((n - 1) * quarters + 2) / 4);
    }
  }
}

TEST(RanGen, ALargeNetworkKeepsItsLevelsThroughTheShortcut) {
  Random random(4);
  EXPECT_EQ(drawn_by(Method::rangen, 1501, MethodTarget::serial_parallel, 0.3, random).levels,
            451U);
}

TEST(RanGen, AVeryLargeNetworkHasItsOrderStrengthWithFewArcs) {
  for (const std::string strength : {"0", "0.4", "1"}) {
    const Instance instance =
        family_of("base.network: {activities: 2001, method: rangen}",
                  {"base.network.order_strength=" + strength, "guarantee=none"})
            .member(0)
            .instance;
    const auto closure = PrecedenceNetwork(instance).closure().value();
    EXPECT_EQ(closure.related_pairs, std::llround(2001 * 1000 * std::stod(strength)));
    EXPECT_EQ(closure.essential_arcs, instance.lags().size());
    EXPECT_LT(instance.lags().size(), 80'000U);
  }
}

// RG300's networks at this order strength have 8 to 10 levels and about 5,000 arcs.
TEST(RanGen, NetworksAreShallowAndDense) {
  Random random(5);
  const NetworkFacts facts =
      drawn_by(Method::rangen, 300, MethodTarget::order_strength, 0.5, random);
  EXPECT_THAT(facts.levels, AllOf(::testing::Ge(8U), ::testing::Le(11U)));
  EXPECT_NEAR(static_cast<double>(facts.arcs), 5000, 400);
}

TEST(RanGen, ActivitiesUseEquallyManyResourcesOfCapacityTen) {
  for (const std::string target : {"order_strength", "serial_parallel"}) {
    for (const double constrainedness : {0.1, 0.4, 1.0}) {
      const Instance instance =
          unplanted_bases(fmt::format("{{network: {{activities: 40, method: rangen, {}: 0.5}}, "
                                      "resources: {{factor: 0.75, constrainedness: {}}}}}",
                                      target, constrainedness),
                          1)[0];
      for (const Resource& resource : instance.resources())
        EXPECT_EQ(resource.capacity, Profile(10));
      for (const Activity& activity : instance.activities()) {
        EXPECT_EQ(activity.requests.size(), activity.duration == 0 ? 0U : 3U);
      }
      EXPECT_NEAR(measure(instance, "rc"), constrainedness, 1e-9);
    }
  }
}

TEST(ProGenMax, NetworksComeWithinATwentiethOfTheOrderStrength) {
  Random random(6);
  for (const std::size_t n : {16, 100, 300}) {
    for (const double strength : {0.25, 0.5, 0.75}) {
      const NetworkFacts facts =
          drawn_by(Method::progen_max, n, MethodTarget::order_strength, strength, random);
      EXPECT_NEAR(static_cast<double>(2 * facts.pairs) / static_cast<double>(n * (n - 1)), strength,
                  0.06);
      EXPECT_LE(facts.starts * facts.starts, 2 * n);
    }
  }
}

TEST(ProGenMax, CycleStructuresHaveTheirNumberAndSize) {
  for (const Instance& instance : unplanted_bases(
           "{network: {activities: 60, method: progen_max, order_strength: 0.5, redundancy: 0.1, "
           "cycles: {count: 4, size: [3, 8], share: 0.1}}}",
           20)) {
    const LagNetwork network(instance);
    std::map<std::size_t, std::size_t> sizes;
    for (std::size_t j = 0; j < instance.size(); ++j) ++sizes[network.component(j)];
    std::erase_if(sizes, [](const auto& entry) { return entry.second == 1; });
    EXPECT_EQ(sizes.size(), 4U);
    for (const auto& entry : sizes)
      EXPECT_THAT(entry.second, AllOf(::testing::Ge(3U), ::testing::Le(8U)));
  }
}

TEST(ProGenMax, LagsNeverContradictEachOtherAndStayBetweenSourceAndSink) {
  for (const int n : {2, 3, 5, 12, 50}) {
    for (const Instance& instance :
         unplanted_bases(fmt::format("{{network: {{activities: {}, method: progen_max, "
                                     "order_strength: 0.5, distinct: false, "
                                     "redundancy: 0.2, cycles: {{tightness: 1, slack: 0}}}}}}",
                                     n),
                         20)) {
      const LagNetwork::Paths paths = LagNetwork(instance).longest_paths();
      ASSERT_TRUE(paths.positive_cycle.empty());
      EXPECT_EQ(makespan(instance, paths.earliest), paths.earliest.back());
      EXPECT_GE(measure(instance, "cycle_structures"), 1);
      std::set<std::pair<std::size_t, std::size_t>> ends;
      for (const Lag& lag : instance.lags()) {
        EXPECT_TRUE(ends.emplace(lag.from, lag.to).second);
        if (lag.from == 0 || lag.to + 1 == instance.size()) continue;
        EXPECT_EQ(lag.type, LagType::start_start);
        const Time duration = instance.activity(lag.from).duration;
        EXPECT_TRUE(lag.from < lag.to ? lag.after > -duration && lag.after <= 3 * duration
                                      : lag.after <= 0);
      }
    }
  }
}

TEST(Methods, NameWhatTheyCannotDo) {
  const auto error = [](const std::string& network) {
    return config_error("base.network: {" + network + "}");
  };
  EXPECT_THAT(error("activities: 30, method: progen, order_strength: 0.5"),
              HasSubstr("test.yaml:1: base.network.method: progen needs base.network.complexity"));
  EXPECT_THAT(error("activities: 30, method: rangen, complexity: 2"), HasSubstr("rangen needs"));
  EXPECT_THAT(error("activities: 50000, method: rangen, order_strength: 0.5"),
              HasSubstr("at most 20000"));
  EXPECT_THAT(error("activities: 10, method: progen_max, order_strength: 0.5, cycles.count: 6"),
              HasSubstr("base.network.cycles.count: found no room for 6"));
}

TEST(Methods, WarnWhereTheyFallShort) {
  const auto warnings = [](const std::string& network) {
    return family_of("guarantee: none\nbase.network: {" + network + "}").member(0).warnings;
  };
  const auto one_with = [](const char* text) { return ::testing::ElementsAre(HasSubstr(text)); };
  EXPECT_THAT(warnings("activities: 30, method: progen, complexity: 1.8"), ::testing::IsEmpty());
  EXPECT_THAT(warnings("activities: 30, method: progen, complexity: 4"),
              one_with("drawn in layers"));
  EXPECT_THAT(
      warnings("activities: 30, method: progen_max, order_strength: 0.2, starts: 1, finishes: 1"),
      one_with("progen_max reached 1, not 0.2"));
  EXPECT_THAT(warnings("activities: 200, method: progen_max, order_strength: 0.6, redundancy: 1"),
              one_with("base.network.redundancy: 8000 redundant lags"));
  EXPECT_THAT(warnings("activities: 30, method: progen_max, order_strength: 0.5, cycles: {count: "
                       "1, size: 2, share: 0.5}"),
              one_with("room for only 1 of"));
}

// The family itself validates each witness.
TEST(Methods, CombineWithVariationAndEveryGuarantee) {
  for (const std::string network :
       {"progen, complexity: 1.8", "rangen, order_strength: 0.3", "rangen, serial_parallel: 0.2",
        "progen_max, order_strength: 0.3"}) {
    for (const auto& [guarantee, status] : {std::pair{"feasible", Status::feasible},
                                            {"optimum", Status::optimal},
                                            {"hidden_optimum", Status::optimal},
                                            {"infeasible", Status::infeasible}}) {
      SCOPED_TRACE(network + " " + guarantee);
      const FamilyMember member = family_of(fmt::format(R"(
base: {{network: {{activities: 24, method: {}}}, resources: {{factor: 1, strength: 0.3}}}}
capacity: {{shape: steps, together: true, scale: [0.9, 1.2]}}
requests: {{shape: drops, together: true}}
lags: {{after: {{share: 0.2}}, within: {{share: 0.1}}}}
guarantee: {})",
                                                        network, guarantee))
                                      .member(0);
      EXPECT_EQ(member.solution.starts.has_value(), status != Status::infeasible);
      EXPECT_TRUE(status == Status::feasible || member.solution.status == status);
      EXPECT_GT(measure(member.instance, "request_variation"), 0);
    }
  }
}

TEST(Together, AllResourcesDropInTheSamePeriods) {
  const auto drops = [](const Profile& profile, Time length) {
    std::vector<bool> periods;
    for (const Amount value : profile.values(length)) periods.push_back(value == 0);
    return periods;
  };
  const Instance instance = sample_family("hartmann", {{"horizon=2000"}}).member(0).instance;
  const std::vector<bool> closed = drops(instance.resources()[0].capacity, 2000);
  EXPECT_NEAR(static_cast<double>(std::count(closed.begin(), closed.end(), true)), 200, 50);
  for (const Resource& resource : instance.resources())
    EXPECT_EQ(drops(resource.capacity, 2000), closed);
  std::set<std::vector<bool>> beginnings;
  for (const Activity& activity : instance.activities()) {
    for (const Request& request : activity.requests) {
      EXPECT_EQ(drops(request.amount, activity.duration),
                drops(activity.requests[0].amount, activity.duration));
      beginnings.insert(drops(request.amount, 4));
    }
  }
  EXPECT_GT(beginnings.size(), 2U);
}

}  // namespace
}  // namespace tauplus::testing
