#include "formats/text/files.hpp"

#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

namespace fs = std::filesystem;

std::ptrdiff_t entries_in(const ScratchFolder& folder) {
  return std::distance(fs::directory_iterator(folder.path()), {});
}

TEST(WriteFile, ReplacesAFileAndKeepsItsPermissions) {
  const ScratchFolder folder;
  const std::string path = folder.write("a", "old and long");
  fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
  write_file(path, "new");
  EXPECT_EQ(file_content(path), "new");
  EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_EQ(entries_in(folder), 1);
}

TEST(WriteFile, WritesThroughLinksAndStopsAtALoop) {
  const ScratchFolder folder;
  fs::create_symlink("target", folder / "link");
  write_file(folder / "link", "one");
  write_file(folder / "link", "two");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(file_content(folder / "target"), "two");
  fs::create_symlink("loop", folder / "loop");
  EXPECT_THAT(error_of([&] { write_file(folder / "loop", ""); }), HasSubstr("symbolic links"));
}

TEST(WriteFile, NamesTheCauseOfAFailure) {
  const ScratchFolder folder;
  EXPECT_THAT(error_of([] { write_file("/dev/full", "x"); }), HasSubstr("No space left"));
  EXPECT_THAT(error_of([&] { write_file(folder / "no/a", "x"); }), HasSubstr("no/a: cannot write"));
  EXPECT_THAT(error_of([&] { write_file(folder.path(), "x"); }), HasSubstr("Is a directory"));
}

TEST(WriteFile, LeavesTheOldFileWhenTheNewOneDoesNotFit) {
  const ScratchFolder folder;
  const std::string path = folder.write("model.lp", "old");
  const Outcome outcome = run_process(
      {"sh", "-c", R"(ulimit -f 1; exec "$0" convert - -o "$1")", tauplus_command(), path},
      example("json"));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("cannot write"));
  EXPECT_EQ(file_content(path), "old");
  EXPECT_EQ(entries_in(folder), 1);
}

TEST(WriteFile, AppendsToRedirectedStandardOutput) {
  const ScratchFolder folder;
  const std::string log = folder.write("log", "before\n");
  run_process({"sh", "-c", R"("$0" convert - -o /dev/stdout >>"$1")", tauplus_command(), log},
              example("json"));
  EXPECT_EQ(file_content(log), "before\n" + example("json"));
}

TEST(InstanceFiles, ListsInstancesOnlyAndInNaturalOrder) {
  const ScratchFolder folder;
  for (const char* name : {"j3010_1.sm", "j301_10.sm", "J301_2.SM.gz", "j301_1", "README.txt",
                           ".hidden.sm", "j30opt.sm", "j30.bounds.csv", "old/j1.sm"}) {
    folder.write(std::string("instances/") + name, "");
  }
  folder.write("config.yaml", "");
  std::vector<std::string> stems;
  for (const auto& path : instance_files(folder.path())) stems.push_back(file_stem(path));
  EXPECT_THAT(stems, ElementsAre("j301_1", "J301_2", "j301_10", "j3010_1"));
  EXPECT_THAT(error_of([&] { instance_files(folder / "absent"); }), HasSubstr("cannot list"));
}

TEST(NaturalOrder, IsTotalAndTakesNumbersOfAnyLength) {
  EXPECT_TRUE(natural_less("a99999999999999999999", "a100000000000000000000"));
  EXPECT_NE(natural_less("a01", "a1"), natural_less("a1", "a01"));
  EXPECT_FALSE(natural_less("a1", "a1"));
}

}  // namespace
}  // namespace tauplus::testing
