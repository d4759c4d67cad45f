#include <algorithm>

#include "model/lag_network.hpp"
#include "tests/generator/families.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

using ::testing::ElementsAre;

/// One activity of 5 periods that requests 10 of two resources with capacity 20, then varied.
Instance varied_with(const std::string& yaml) {
  const ScratchFolder folder;
  const std::string base = folder.write("one.yaml", R"(
resources: [{name: R1, capacity: 20}, {name: Crane.2, capacity: 20}]
activities: [{id: 1, duration: 5, requests: {R1: 10, Crane.2: 10}}]
)");
  return family_of("guarantee: none\nhorizon: 2000\n" + yaml, {"base.files=" + base})
      .member(0)
      .instance;
}

std::vector<Amount> request_with(const std::string& section) {
  return varied_with("requests: " + section).activity(0).requests[0].amount.values(5);
}

TEST(Variation, RequestsTakeTheirShape) {
  EXPECT_THAT(request_with("{shape: front, scale: [0.2, 1]}"), ElementsAre(10, 8, 6, 4, 2));
  EXPECT_THAT(request_with("{shape: back, scale: [0.2, 1]}"), ElementsAre(2, 4, 6, 8, 10));
  EXPECT_THAT(request_with("{shape: bell, scale: [0.2, 1]}"), ElementsAre(2, 8, 10, 8, 2));
  EXPECT_THAT(request_with("{shape: drops, probability: 1}"), ElementsAre(5, 5, 5, 5, 5));
}

TEST(Variation, KeepWorkKeepsTheTotalWithinTheCapacity) {
  EXPECT_THAT(request_with("{shape: front, scale: [0.2, 1], keep_work: true}"),
              ElementsAre(17, 13, 10, 7, 3));
  for (const std::string shape : {"steps", "drops", "front", "back", "bell"}) {
    for (int seed = 0; seed < 10; ++seed) {
      const Profile request =
          varied_with("seed: " + std::to_string(seed) + "\nrequests: {shape: " + shape +
                      ", scale: [0, 1], probability: 0.7, factor: 0, keep_work: true}")
              .activity(0)
              .requests[0]
              .amount;
      EXPECT_EQ(static_cast<Amount>(request.sum(5)), 50) << shape;
      EXPECT_LE(request.max(), 20);
    }
  }
}

TEST(Variation, CalendarsAndRampsApplyByName) {
  const Instance instance = varied_with(R"(
capacity:
  shape: calendar
  pattern: [1, 0.5]
  slot: 2
  holidays: [2]
  resources: {Crane.2: {shape: ramp, from: 0, to: 1, periods: 4}})");
  EXPECT_THAT(instance.resources()[0].capacity.values(9),
              ElementsAre(20, 20, 10, 10, 0, 0, 10, 10, 20));
  EXPECT_THAT(instance.resources()[1].capacity.values(6), ElementsAre(0, 5, 10, 15, 20, 20));
}

TEST(Variation, StepsAndDropsKeepTheirRanges) {
  const Instance instance = varied_with(
      "capacity: {shape: steps, resources: {R1: {shape: drops, probability: 0.25, factor: 0}}}");
  const std::vector<Amount> dropped = instance.resources()[0].capacity.values(2000);
  EXPECT_NEAR(static_cast<double>(std::count(dropped.begin(), dropped.end(), 0)), 500, 80);
  const Profile& stepped = instance.resources()[1].capacity;
  EXPECT_EQ(stepped.min(), 12);
  EXPECT_EQ(stepped.max(), 24);
  stepped.for_each_run(stepped.steps().back().from,
                       [](Time from, Time to, Amount) { EXPECT_GE(to - from, 5); });
}

TEST(Variation, ASectionLeftOutChangesNothing) {
  const Family family = family_of("base: {files: bases/*.sm}");
  InstanceData data = family.member(0).instance.data();
  data.name = family.bases()[0]->name();
  data.meta.clear();
  EXPECT_EQ(data, family.bases()[0]->data());
}

constexpr const char* lag_base =
    "replicates: 20\nbase: {network: {activities: 40, complexity: 1.8}}";

TEST(Lags, SharesAndLengthsAreMet) {
  for (const FamilyMember& member :
       members_of(family_of(lag_base, {"lags.after={share: 0.3, length: [2, 4]}",
                                       "lags.within={share: 0.1, slack: 0}"}))) {
    const double half_arc = 0.5001 / (40 * measure(member.instance, "cnc"));
    EXPECT_NEAR(measure(member.instance, "after_share"), 0.3, half_arc);
    EXPECT_NEAR(measure(member.instance, "within_share"), 0.1, half_arc);
    EXPECT_EQ(measure(member.instance, "within_slack"), 0) << "no-wait";
    for (const Lag& lag : member.instance.lags()) {
      EXPECT_THAT(lag.after, ::testing::AnyOf(0, 2, 3, 4));
    }
  }
}

TEST(Lags, OtherwiseSettlesWhatTheWitnessCannotMeet) {
  const auto with = [](const std::string& otherwise) {
    return family_of(lag_base, {"lags.within={share: 1, slack: 0, otherwise: " + otherwise + "}"})
        .member(0)
        .instance;
  };
  EXPECT_GT(measure(with("widen"), "within_slack"), 0);
  EXPECT_EQ(measure(with("widen"), "after_share"), 0);
  EXPECT_EQ(measure(with("shift"), "within_slack"), 0);
  EXPECT_EQ(measure(with("shift"), "within_share"), 1);
  EXPECT_EQ(measure(with("skip"), "within_slack"), 0);
  EXPECT_LT(measure(with("skip"), "within_share"), 1);
}

TEST(Lags, IndirectOnesAddCyclesButNoOrder) {
  const Instance plain = family_of(lag_base).member(0).instance;
  for (const std::string guarantee : {"feasible", "none"}) {
    const Instance cyclic =
        family_of(lag_base, {"lags.within={share: 0, indirect: 0.1}", "guarantee=" + guarantee})
            .member(0)
            .instance;
    EXPECT_NEAR(measure(cyclic, "cnc") / measure(plain, "cnc"), 1.1, 0.01);
    EXPECT_EQ(measure(cyclic, "os"), measure(plain, "os"));
    EXPECT_EQ(measure(cyclic, "nc"), measure(plain, "nc"));
    EXPECT_GT(measure(cyclic, "cycle_structures"), 0);
    EXPECT_TRUE(critical_path(cyclic));
  }
}

}  // namespace
}  // namespace tauplus::testing
