// A member is what its config asked for, or says where it is not.
#include <fmt/format.h>

#include "model/lag_network.hpp"
#include "tests/generator/families.hpp"
#include "tests/support/tiny_instances.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::StartsWith;

constexpr const char* no_wait_family = R"(
base: {network: {activities: 30, complexity: 1.8}, resources: {factor: 1, strength: 0.1}}
lags: {within: {share: 0.8, slack: 0}}
)";

TEST(Warnings, CountTheWithinLagsThatAreNotAsAskedFor) {
  const FamilyMember widened = family_of(no_wait_family).member(0);
  const std::vector<Lag>& lags = widened.instance.lags();
  const auto all = std::ranges::count_if(lags, [](auto& lag) { return lag.within.has_value(); });
  const auto wide = std::ranges::count_if(lags, [](auto& lag) { return lag.within > 0; });
  const std::string counts = fmt::format("{} of {} within lags were", wide, all);
  EXPECT_THAT(widened.warnings,
              ElementsAre(StartsWith("lags.within.slack: " + counts + " widened")));
  EXPECT_THAT(family_of(no_wait_family, {"lags.within.otherwise=skip"}).member(0).warnings,
              ElementsAre(StartsWith("lags.within.share: " + counts + " left out")));
  EXPECT_THAT(family_of(no_wait_family, {"lags.within.otherwise=shift"}).member(0).warnings,
              ElementsAre(StartsWith("lags.after: " + counts + " given a longer after")));
  EXPECT_EQ(family_of(no_wait_family, {"lags.within.share=0.05"}).member(0).warnings, Warnings{});
  EXPECT_EQ(family_of(no_wait_family, {"guarantee=none"}).member(0).warnings, Warnings{});
}

/// Twelve activities that each need the whole capacity, and must run with no wait between them.
std::string rigid_base(const ScratchFolder& folder) {
  InstanceData data;
  data.resources = {{"R1", 10}};
  for (std::size_t j = 0; j < 12; ++j) {
    data.activities.push_back({std::to_string(j + 1), 9, {{0, 10}}});
    if (j > 0) data.lags.push_back({j - 1, j, 0, 0});
  }
  return "base.files=" +
         folder.write("rigid.json", write_instance(Instance(data), InstanceFormat::json));
}

TEST(Warnings, NameTheLagsThatATightBaseLeavesNoRoomFor) {
  const ScratchFolder folder;
  const Family family = family_of("lags: {after.share: 1, within.share: 1}", {rigid_base(folder)});
  EXPECT_THAT(family.member(0).warnings,
              ElementsAre(StartsWith("lags.after.share: 11 of 11 after lags were left out"),
                          StartsWith("lags.within.share: only 0 of 11")));
}

TEST(LastResort, EasesCapacitiesThatLeaveAStructureNoRoom) {
  const ScratchFolder folder;
  const FamilyMember member =
      family_of("capacity: {shape: steps, length: [1, 3]}", {rigid_base(folder)}).member(0);
  EXPECT_TRUE(validate(member.instance, *member.solution.starts).valid());
  EXPECT_THAT(member.warnings,
              Contains(StartsWith("capacity: the base's lags or deadlines got no")));
}

TEST(LastResort, FindsAConflictWhereOnlyTwoActivitiesAreUnrelated) {
  const ScratchFolder folder;
  const std::string base = folder.write("serial.yaml", R"(
resources: [{name: R1, capacity: 9}]
activities:
  - {id: 1, duration: 2, successors: [2, 3]}
  - {id: 2, duration: 3, successors: [4]}
  - {id: 3, duration: 1, successors: [4]}
  - {id: 4, duration: 2}
)");
  const FamilyMember member = family_of("guarantee: infeasible", {"base.files=" + base}).member(0);
  EXPECT_EQ(member.solution.explanation->activities, (std::vector<std::size_t>{1, 2, 3}));
  EXPECT_TRUE(critical_path(member.instance)) << "the lags alone agree";
  EXPECT_EQ(brute_force(member.instance), std::nullopt);
}

TEST(LastResort, LoosensTheStructuresOfABaseFromScratch) {
  const FamilyMember member = family_of(R"(
base:
  network: {activities: 60, method: progen_max, order_strength: 0.3, cycles: {tightness: 1, count: 6}}
  resources: {factor: 1, strength: 0})")
                                  .member(0);
  EXPECT_TRUE(validate(member.instance, *member.solution.starts).valid());
  EXPECT_THAT(member.warnings, Contains(HasSubstr("maximum lags were loosened")));
}

}  // namespace
}  // namespace tauplus::testing
