#include "generator/config_keys.hpp"
#include "tests/generator/families.hpp"

namespace tauplus::testing {
namespace {

const std::string scratch_line = "base: {network: {activities: 12, order_strength: 0.4}}\n";

TEST(Config, AnInstanceIsNotTakenForAConfig) {
  EXPECT_THAT(error_of([] { sample_family("example"); }), HasSubstr("this is an instance"));
}

TEST(Config, ErrorsGiveLineKeyAndCause) {
  const std::map<std::string, std::string> messages{
      {"replicats: 2", "test.yaml:2: unknown key 'replicats'; did you mean 'replicates'?"},
      {"lags:\n  witin: {share: 1}", ":3: unknown key 'lags.witin'; did you mean 'lags.within'?"},
      {"within: {share: 1}", "did you mean 'lags.within'?"},
      {"capacity: {scale: {mx: 1}}", "did you mean 'capacity.scale.max'?"},
      {"capacity: {resources: {R1: {shap: ramp}}}", "did you mean 'capacity.shape'?"},
      {"factors: {lags.within.shar: [1]}", "did you mean 'lags.within.share'?"},
      {"guarantee: feasable", "did you mean 'feasible'?"},
      {"replicates: 1.5", ":2: replicates: found '1.5', expected a whole number from 1 to"},
      {"lags: {after: {share: 20}}", "lags.after.share: found '20', expected a number from 0 to 1"},
      {"lags: 3", "expected a section of keys"},
      {"requests: {length: [4, 2]}", ":2: requests.length: found min 4 and max 2"},
      {"base.network.complexity: 2", "found both base.network.order_strength and"},
      {"factors: {horizon: [90, 90.0]}", "found 90 twice"},
      {"factors: {horizon: 90}", "expected a list"},
      {"factors: {name: [a, b]}", "cannot vary"},
      {"name: ../up", "expected the start of a file name"}};
  for (const auto& [yaml, message] : messages) {
    EXPECT_THAT(config_error(scratch_line + yaml), HasSubstr(message));
  }
  EXPECT_THAT(config_error("seed: 1"), HasSubstr("expected base.files"));
  EXPECT_THAT(config_error("base: {files: 'no/*.sm'}"), HasSubstr("no file matches"));
  EXPECT_THAT(config_error("base: {files: bases, sample: 9}"), HasSubstr("base.sample: found 9"));
  EXPECT_THAT(config_error(scratch_line, {"seed"}), HasSubstr("--set seed: expected KEY=VALUE"));
}

TEST(Config, WarnsOfAKeyWithNoEffect) {
  Warnings warnings;
  const FamilyConfig config({"c.yaml", scratch_line + "capacity: {probability: 0.3}"}, "", {},
                            warnings);
  EXPECT_EQ(warnings, Warnings{"c.yaml:2: capacity.probability has no effect without "
                               "capacity.shape=drops"});
}

TEST(Config, OverridesFixFactorsAndReplaceAlternatives) {
  const std::string yaml =
      scratch_line + "factors: {lags.after.share: [0, 0.5], horizon: [200, 300]}";
  EXPECT_EQ(family_of(yaml).name(3), "family-after_share0.5-horizon300-1");
  const Family fixed = family_of(yaml, {"horizon=250", "base.network.complexity=1.5"});
  ASSERT_EQ(fixed.size(), 2U);
  EXPECT_EQ(fixed.member(0).instance.horizon(), 250);
  EXPECT_EQ(measure(fixed.member(0).instance, "nc"), 1.5);
  EXPECT_EQ(sample_family("quickstart", {{}, {source_path("samples/bases")}}).size(), 8U);
}

TEST(Config, TheCompleteFormGivesTheSameFamily) {
  const Family family = family_of(scratch_line + R"(
Capacity: {resources: {R2: {shape: Ramp}}}
lags: {within: {share: 0.2}}
factors:
  requests: [{shape: bell}, {shape: steps, length: 2}]
  lags.within.slack: [0, [1, 3]]
  capacity.resources.R2.to: [1, 2])");
  const Family again = family_of(family.config().to_yaml());
  EXPECT_EQ(again.config().to_yaml(), family.config().to_yaml());
  ASSERT_EQ(again.size(), 8U);
  for (std::size_t k = 0; k < 8; ++k)
    EXPECT_EQ(again.member(k).instance, family.member(k).instance);
}

TEST(Config, TheDocsListEveryKeyWithItsDefault) {
  const std::string page = file_content(source_path("docs/config.md"));
  for (const ConfigKey& key : config_keys()) {
    const std::string value(key.default_value);
    EXPECT_THAT(page, HasSubstr("| `" + std::string(key.key) + "` |" +
                                (value.empty() ? " |" : " `" + value + "` |")));
  }
}

void expect_contained(const Family& small, const Family& large) {
  std::map<std::string, std::size_t> index;
  for (std::size_t k = 0; k < large.size(); ++k) index[large.name(k)] = k;
  for (const FamilyMember& member : members_of(small)) {
    const FamilyMember other = large.member(index.at(member.instance.name()));
    EXPECT_EQ(other.instance, member.instance);
    EXPECT_EQ(other.solution.starts, member.solution.starts);
  }
}

TEST(Identity, MoreReplicatesBasesOrLevelsChangeNoInstance) {
  expect_contained(
      sample_family("quickstart"),
      sample_family("quickstart",
                    {{"replicates=4", "factors.base.network.activities=[9, 20, 16, 12]"}}));
  expect_contained(sample_family("paper", {{"base.sample=2"}}),
                   sample_family("paper", {{"replicates=2"}}));
}

TEST(Identity, ABasesFolderAndLineEndsChangeNothing) {
  std::string windows;
  for (const char letter : file_content(source_path("samples/bases/base-3.sm"))) {
    windows += letter == '\n' ? "\r\n" : std::string(1, letter);
  }
  const ScratchFolder folder;
  folder.write("a [b]/bases/base-3.sm", windows);
  const auto config = folder.write("a [b]/c.yaml", file_content(source_path("samples/paper.yaml")));
  Warnings warnings;
  expect_contained(Family(load_config(config, {}, warnings), warnings), sample_family("paper"));
}

TEST(Identity, StagesDrawApart) {
  const Instance one = sample_family("paper").member(0).instance;
  const Instance other = sample_family("paper", {{"lags=null"}}).member(0).instance;
  EXPECT_EQ(one.resources(), other.resources());
  EXPECT_EQ(one.activities(), other.activities());
  EXPECT_NE(one.lags(), other.lags());
}

}  // namespace
}  // namespace tauplus::testing
