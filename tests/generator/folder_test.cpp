#include <atomic>

#include "tests/generator/families.hpp"
#include "workflows/family/contents.hpp"

namespace tauplus::testing {
namespace {

namespace fs = std::filesystem;
using DifferenceKind = FamilyDifference::Kind;
using Differences = std::vector<FamilyDifference>;

class Folder : public ::testing::Test {
 protected:
  Folder() { write_family(family, whole, {1}); }

  Differences check(const fs::path& folder) {
    return check_family(folder, {}, warnings).differences;
  }

  Outcome generate(const std::string& folder, std::vector<std::string> more = {}) const {
    more.insert(more.begin(), {"generate", source_path("samples/paper.yaml"), "--set",
                               "replicates=2", "-o", scratch / folder});
    return run_tauplus(more);
  }

  const Family family = sample_family("paper", {{"replicates=2"}});
  const ScratchFolder scratch;
  const fs::path whole = scratch / "whole";
  Warnings warnings;
};

TEST_F(Folder, IsTheSameWithAnyThreadCountAndFromItsOwnConfig) {
  EXPECT_EQ(generate("many", {"--threads", "5"}).status, 0);
  EXPECT_EQ(snapshot(scratch / "many"), snapshot(whole));
  EXPECT_EQ(run_tauplus({"generate", whole / "config.yaml", "-o", scratch / "again"}).status, 0);
  EXPECT_EQ(snapshot(scratch / "again"), snapshot(whole));
}

TEST_F(Folder, HasAManifestOfHashes) {
  EXPECT_THAT(generator::sha256_hex("abc"), ::testing::StartsWith("ba7816bf8f01cfea414140de5dae"));
  EXPECT_THAT(
      file_content(whole / "manifest.csv"),
      AllOf(
          ::testing::StartsWith("name,base,seed,sha256,lower_bound,upper_bound,activities"),
          HasSubstr("\npaper-base-2-1,base-2,"),
          HasSubstr(generator::sha256_hex(file_content(whole / "instances/paper-base-2-1.json")))));
}

TEST_F(Folder, ShardsInOneFolderFinishIt) {
  parallel_for(3, 3, [&](std::size_t k) {
    write_family(family, scratch / "one", {1, {k + 1, 3}});
  });
  EXPECT_EQ(snapshot(scratch / "one"), snapshot(whole));
  EXPECT_EQ(generate("one", {"--shard", "2/3"}).status, 0);
  EXPECT_EQ(run_tauplus({"generate", "--merge", scratch / "one"}).status, 0);
  EXPECT_EQ(snapshot(scratch / "one"), snapshot(whole));
}

TEST_F(Folder, MergeReportsMissingAndDamagedShardsThenJoinsThem) {
  const auto merge = [&] {
    return run_tauplus({"generate", "--merge", scratch / "1", scratch / "2", scratch / "3", "-o",
                        scratch / "merged"});
  };
  generate("1", {"--shard", "1/3"});
  generate("3", {"--shard", "3/3"});
  fs::remove(scratch / ("3/instances/" + family.name(2) + ".json"));
  const Outcome early = merge();
  EXPECT_EQ(early.status, 1);
  EXPECT_THAT(early.err, HasSubstr("missing shards: 2-3 of 3"));
  EXPECT_FALSE(fs::exists(scratch / "merged"));
  generate("2", {"--shard", "2/3", "--set", "seed=2"});
  EXPECT_THAT(merge().err, HasSubstr("another config"));
  generate("2", {"--shard", "2/3", "--force"});
  generate("3", {"--shard", "3/3"});
  EXPECT_EQ(merge().status, 0);
  EXPECT_EQ(snapshot(scratch / "merged"), snapshot(whole));
}

TEST_F(Folder, ARerunCompletesAStoppedRun) {
  std::atomic<std::size_t> done = 0;
  FamilyOptions options{1};
  options.on_progress = [&](std::size_t count, std::size_t) { done = count; };
  options.stop = [&] { return done >= 3; };
  EXPECT_TRUE(write_family(family, scratch / "part", options).stopped);
  const auto all = snapshot(whole);
  for (const auto& [path, content] : snapshot(scratch / "part")) EXPECT_EQ(content, all.at(path));
  EXPECT_FALSE(fs::exists(scratch / "part/manifest.csv"));
  scratch.write("part/instances/.tauplus-1-1.tmp", "left by a killed process");
  EXPECT_EQ(generate("part").status, 0);
  EXPECT_EQ(snapshot(scratch / "part"), all);
}

TEST_F(Folder, SomethingElseNeedsForce) {
  const auto before = snapshot(whole);
  EXPECT_EQ(generate("whole", {"--set", "seed=2"}).status, 2);
  EXPECT_EQ(generate("whole", {"--base", source_path("samples/bases/base-1.sm")}).status, 2);
  EXPECT_EQ(generate("whole", {"--set", "horizon=3", "--force"}).status, 2);
  EXPECT_EQ(snapshot(whole), before);
  scratch.write("whole/notes.txt", "mine");
  EXPECT_EQ(generate("whole", {"--set", "name=other", "--force"}).status, 0);
  EXPECT_EQ(check(whole), Differences{});
  EXPECT_EQ(file_content(whole / "notes.txt"), "mine");

  scratch.write("own/bases/mine.sm", "mine");
  EXPECT_THAT(generate("own").err, HasSubstr("--force"));
  EXPECT_EQ(generate("own", {"--force"}).status, 0);
  EXPECT_EQ(file_content(scratch / "own/bases/mine.sm"), "mine");
}

TEST_F(Folder, AFailedConfigLeavesNoFolder) {
  EXPECT_EQ(generate("failed", {"--set", "horizon=3"}).status, 2);
  EXPECT_FALSE(fs::exists(scratch / "failed"));
}

TEST_F(Folder, CheckFindsEachDifferenceAfterAMove) {
  const fs::path moved = scratch / "moved";
  fs::rename(whole, moved);
  EXPECT_EQ(run_tauplus({"generate", "--check", moved}).status, 0);
  scratch.write("moved/instances/paper-base-1-2.json", "{}");
  scratch.write("moved/instances/stray.json", "{}");
  fs::remove(moved / "witnesses/paper-base-4-1.json");
  EXPECT_EQ(check(moved),
            (Differences{{DifferenceKind::changed, "instances/paper-base-1-2.json"},
                         {DifferenceKind::extra, "instances/stray.json"},
                         {DifferenceKind::missing, "witnesses/paper-base-4-1.json"}}));
  EXPECT_EQ(run_tauplus({"generate", "--check", moved, "--ignore-bounds"}).status, 1);
}

TEST_F(Folder, CheckTellsABoundFromAnInstance) {
  fs::remove_all(whole / "witnesses");
  std::string manifest = file_content(whole / "manifest.csv");
  const std::size_t hash =
      manifest.find(generator::sha256_hex(file_content(whole / "instances/paper-base-1-1.json")));
  scratch.write("whole/manifest.csv", manifest.insert(hash + 65, "1"));
  EXPECT_EQ(check(whole), (Differences{{DifferenceKind::bounds, "manifest.csv"}}));
  EXPECT_THAT(warnings, ::testing::Contains(HasSubstr("no witnesses/")));
  EXPECT_EQ(run_tauplus({"generate", "--check", whole}).status, 1);
  EXPECT_EQ(run_tauplus({"generate", "--check", whole, "--ignore-bounds"}).status, 0);
  scratch.write("whole/manifest.csv", manifest.insert(hash, "1"));
  EXPECT_EQ(check(whole), (Differences{{DifferenceKind::changed, "manifest.csv"}}));
}

TEST_F(Folder, OtherFormatsKeepTheirWitnessesValid) {
  for (const std::string format : {"yaml", "sm", "smt", "rcp", "sch", "dzn"}) {
    const fs::path folder = scratch / format;
    write_family(family_of("base: {files: bases}", {"format=" + format}), folder);
    const Outcome verdict =
        run_tauplus({"validate", folder / ("instances/family-base-1-1." + format),
                     folder / "witnesses/family-base-1-1.json"});
    EXPECT_EQ(verdict.status, 0) << format << verdict.err;
    EXPECT_EQ(check(folder), Differences{});
  }
  EXPECT_THAT(generate("lossy", {"--format", "sm"}).err, HasSubstr("format: "));
}

TEST_F(Folder, EasyInstancesAreDropped) {
  const Family hard = sample_family("hard");
  const FamilyWritten written = write_family(hard, scratch / "hard");
  EXPECT_GT(written.dropped, 0U);
  EXPECT_GT(written.instances, 0U);
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch / "hard/instances"), {}),
            static_cast<std::ptrdiff_t>(written.instances));
  EXPECT_THAT(file_content(scratch / "hard/dropped.csv"), HasSubstr("hard-strength0.9-1,"));
  EXPECT_EQ(check(scratch / "hard"), Differences{});
}

}  // namespace
}  // namespace tauplus::testing
