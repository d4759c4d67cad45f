// What a user finds in the folder of a family with modes, splits or a hidden optimum.
#include "tests/generator/families.hpp"

namespace tauplus::testing {
namespace {

TEST(WrittenFamilies, MultiModeWitnessesPassValidateInEachFormat) {
  const ScratchFolder scratch;
  const std::string yaml = R"(
base:
  network: {activities: 10, order_strength: 0.4}
  mode_count: 3
  resources: {count: 2}
  budgets: {count: 2, strength: 0.3}
factors: {guarantee: [feasible, hidden_optimum]})";
  for (const std::string format : {"json", "yaml", "mm", "sch", "dzn"}) {
    const std::filesystem::path folder = scratch / format;
    write_family(family_of(yaml, {"format=" + format}), folder);
    const Outcome verdict = run_tauplus({"validate", folder / "instances", folder / "witnesses"});
    EXPECT_EQ(verdict.status, 0) << format << verdict.out << verdict.err;
    EXPECT_THAT(verdict.out, HasSubstr("2 valid")) << format;
  }
}

TEST(WrittenFamilies, TheManifestHasEachMembersSplit) {
  const ScratchFolder folder;
  const Family family = family_of("base.files: bases\nsplits: {train: 0.5, test: 0.5}");
  write_family(family, folder.path());
  const std::string manifest = file_content(folder / "manifest.csv");
  for (const FamilyMember& member : members_of(family)) {
    const std::size_t row = manifest.find(member.instance.name() + ",");
    EXPECT_THAT(manifest.substr(row, manifest.find('\n', row) - row),
                HasSubstr("," + member.split + ","));
    EXPECT_THAT(member.split, ::testing::AnyOf("train", "test"));
  }
}

TEST(WrittenFamilies, TheProofListsTheChainsIds) {
  const ScratchFolder folder;
  const Family family = family_of("base.files: bases/base-1.sm\nguarantee: hidden_optimum");
  write_family(family, folder.path());
  const FamilyMember member = family.member(0);
  std::string ids;
  for (const std::size_t j : member.chain) {
    ids += (ids.empty() ? "" : ", ") + member.instance.activity(j).id;
  }
  EXPECT_THAT(file_content(folder / "proofs/family-base-1-1.json"),
              HasSubstr("\"chain\": [" + ids + "]"));
}

}  // namespace
}  // namespace tauplus::testing
