#include <set>

#include "tests/generator/families.hpp"

namespace tauplus::testing {
namespace {

const std::string split_scratch = R"(
base: {network: {activities: 40, order_strength: 0.4}}
splits: {train: 0.8, validation: 0.1, test: 0.1}
factors: {base.resources.strength: [0.2, 0.5]})";

std::map<std::string, std::string> splits_by_name(const Family& family) {
  std::map<std::string, std::string> splits;
  for (const FamilyMember& member : members_of(family))
    splits[member.instance.name()] = member.split;
  return splits;
}

TEST(Splits, EachCombinationHasTheSharesAndKeepsThemAsItGrows) {
  const Family family = family_of(split_scratch, {"replicates=20"});
  std::map<std::string, int> counts;
  for (const FamilyMember& member : members_of(family)) ++counts[member.levels[0] + member.split];
  const std::map<std::string, int> expected{{"0.2train", 16}, {"0.2validation", 2}, {"0.2test", 2},
                                            {"0.5train", 16}, {"0.5validation", 2}, {"0.5test", 2}};
  EXPECT_EQ(counts, expected);
  EXPECT_THAT(splits_by_name(family),
              ::testing::IsSupersetOf(splits_by_name(family_of(split_scratch, {"replicates=7"}))));
  const FamilyMember unsplit = family_of(split_scratch, {"splits=null"}).member(0);
  EXPECT_EQ(unsplit.instance, family.member(0).instance);
  EXPECT_EQ(unsplit.split, "");
}

TEST(Splits, NoBaseIsInTwoNotEvenUnderAnotherName) {
  const ScratchFolder folder;
  for (const std::string number : {"1", "2", "3", "4"}) {
    const std::string text = file_content(source_path("samples/bases/base-" + number + ".sm"));
    folder.write("a" + number + ".sm", text);
    folder.write("copy" + number + ".sm", text);
  }
  const auto config = folder.write("c.yaml", R"(
base: {files: "*.sm"}
replicates: 2
splits: {train: 0.5, validation: 0.25, test: 0.25}
factors: {seed: [1, 2]})");
  Warnings warnings;
  std::set<std::pair<char, std::string>> seen;
  std::map<std::string, int> counts;
  for (const FamilyMember& member : members_of({load_config(config, {}, warnings), warnings})) {
    seen.emplace(member.base.back(), member.split);
    ++counts[member.split];
  }
  EXPECT_EQ(seen.size(), 4U);
  EXPECT_EQ(counts, (std::map<std::string, int>{{"train", 16}, {"validation", 8}, {"test", 8}}));
}

TEST(Splits, WrongSharesAreRefusedAndAnEmptySplitIsNamed) {
  EXPECT_THAT(config_error(split_scratch, {"splits.test=0.3"}), HasSubstr("add up to 1.2"));
  EXPECT_THAT(config_error(split_scratch, {"factors.splits.test=[0.1]"}), HasSubstr("cannot vary"));
  Warnings warnings;
  const Family family(FamilyConfig({"c.yaml", split_scratch}, "", {{"factors=null"}}, warnings),
                      warnings);
  ASSERT_EQ(warnings.size(), 2U);
  EXPECT_THAT(warnings[0], HasSubstr("gets no instance, as there are too few replicates"));
}

TEST(Config, SmallNumbersAreWrittenWithADecimalPointAndKeepTheirSeeds) {
  const Family family = family_of(R"(
name: a 1e-07
base: {network: {activities: 9, order_strength: 1e-7, distinct: false}}
factors: {lags.after.share: [2e-5, 2.5e-5]})");
  const std::string yaml = family.config().to_yaml();
  EXPECT_THAT(yaml, AllOf(HasSubstr("order_strength: 1.0e-07\n"), HasSubstr("[2.0e-05, 2.5e-05]"),
                          HasSubstr("\"a 1e-07\"")));
  EXPECT_EQ(family.member(0).levels[0], "2e-05");
}

TEST(Config, TooManyNetworksToCompareAreRefusedByName) {
  EXPECT_THAT(
      config_error("base.network: {activities: 30, complexity: 1.5}\nreplicates: 1000000000"),
      HasSubstr(":2: replicates: the family would have 1000000000 networks"));
}

}  // namespace
}  // namespace tauplus::testing
