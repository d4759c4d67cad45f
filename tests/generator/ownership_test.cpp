#include <sys/ptrace.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <csignal>
#include <set>

#include "tests/generator/families.hpp"

namespace tauplus::testing {
namespace {

using Files = std::map<std::string, std::string>;

bool changes_a_name(unsigned long long call) {
  static const std::set<unsigned long long> calls{
      SYS_renameat2, SYS_linkat,   SYS_unlinkat, SYS_mkdirat,
#ifdef SYS_rename
      SYS_rename,    SYS_renameat, SYS_link,     SYS_unlink,
      SYS_mkdir,     SYS_rmdir
#endif
  };
  return calls.contains(call);
}

enum class Fate { killed, finished, untraceable };

/// Runs `work` in a child process, and kills it just before it makes, moves or removes a name for
/// the `moment`-th time. Counting system calls reaches moments that no timer would.
Fate kill_at(int moment, const std::function<void()>& work) {
  const pid_t child = fork();
  if (child == 0) {
    if (ptrace(PTRACE_TRACEME, 0, nullptr, nullptr) != 0 || raise(SIGSTOP) != 0) _exit(1);
    work();
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  if (!WIFSTOPPED(status)) return Fate::untraceable;
  ptrace(PTRACE_SETOPTIONS, child, nullptr, PTRACE_O_TRACESYSGOOD | PTRACE_O_EXITKILL);
  while (ptrace(PTRACE_SYSCALL, child, nullptr, nullptr) == 0 && waitpid(child, &status, 0) > 0 &&
         WIFSTOPPED(status)) {
    __ptrace_syscall_info call{};
    ptrace(PTRACE_GET_SYSCALL_INFO, child, sizeof call, &call);
    const bool counts = call.op == PTRACE_SYSCALL_INFO_ENTRY && changes_a_name(call.entry.nr);
    const bool faulted = WSTOPSIG(status) != (SIGTRAP | 0x80);
    EXPECT_FALSE(faulted);
    if (faulted || (counts && moment-- == 0)) {
      kill(child, SIGKILL);
      waitpid(child, &status, 0);
      return faulted ? Fate::finished : Fate::killed;
    }
  }
  return Fate::finished;
}

class Ownership : public ::testing::Test {
 protected:
  Outcome generate(const std::string& config, std::vector<std::string> more = {}) const {
    more.insert(more.begin(), {"generate", config, "-o", folder});
    return run_tauplus(more);
  }

  /// What the folder would hold if it had only ever held this family.
  Files fresh(const Family& family) const {
    const ScratchFolder other;
    write_family(family, other.path(), {1});
    return snapshot(other.path());
  }

  Files add_own_files() const {
    const Files own{{"notes.txt", "a"},           {"instances/mine.json", "b"},
                    {"bases/mine.sm", "c"},       {"proofs/lemma.tex", "d"},
                    {"witnesses/mine.json", "e"}, {"shards/plan.txt", "f"},
                    {"paper/draft.tex", "g"}};
    Files with_folders = own;
    for (const auto& [path, content] : own) {
      scratch.write("family/" + path, content);
      if (path.find('/') != std::string::npos) with_folders[path.substr(0, path.find('/'))] = "";
    }
    return with_folders;
  }

  static Files joined(Files one, const Files& other) {
    one.insert(other.begin(), other.end());
    return one;
  }

  void edit(const std::string& file, const std::string& from, const std::string& to) const {
    std::string text = file_content(folder / file);
    scratch.write("family/" + file, text.replace(text.find(from), from.size(), to));
    // As for a person, who is slower than the file system's clock.
    std::filesystem::last_write_time(
        folder / file, std::filesystem::file_time_type::clock::now() + std::chrono::seconds(1));
  }

  /// Rewrites a table as the first release had it, without the last two columns.
  void drop_new_columns(const std::string& file) const {
    std::istringstream lines(file_content(scratch / file));
    std::string table;
    for (std::string line; std::getline(lines, line);) {
      table += line.substr(0, line.rfind(',', line.rfind(',') - 1)) + "\n";
    }
    scratch.write(file, table);
  }

  const std::string settings = "base: {files: bases/base-1.sm}\nreplicates: 2\n";
  const Family old_family = family_of(settings + "lags: {after: {share: 0.5}}");
  const Family new_family =
      family_of("base: {network: {activities: 4, order_strength: 0.5}}\nreplicates: 2");
  const ScratchFolder scratch;
  const std::filesystem::path folder = scratch / "family";
  const FamilyOptions forced{.threads = 1, .force = true};
  Warnings warnings;
};

TEST_F(Ownership, AKillAtAnyMomentLeavesOneWholeFamilyAndTheUsersFiles) {
  const ScratchFolder inputs;
  const std::string base = inputs.write("tiny.yaml", "activities: [{id: 1, duration: 1}]");
  const Family first = family_of("replicates: 2", {"base.files=" + base});
  const Family next = family_of("replicates: 1\nseed: 2", {"base.files=" + base});
  const Files own = add_own_files();
  const Files before = joined(fresh(first), own), after = joined(fresh(next), own);
  std::set<bool> seen_new;
  int moment = 0;
  for (Fate fate = Fate::killed; fate == Fate::killed; ++moment) {
    std::filesystem::remove_all(folder);
    for (const auto& [path, content] : before) {
      if (!content.empty()) scratch.write("family/" + path, content);
    }
    fate = kill_at(moment, [&] { write_family(next, folder, forced); });
    if (fate == Fate::untraceable) GTEST_SKIP() << "this system forbids ptrace";
    Files found = snapshot(folder);
    found.erase(".family.tauplus-new-1-of-1");
    ASSERT_TRUE(found == before || found == after) << "moment " << moment;
    seen_new.insert(found == after);

    write_family(next, folder, forced);
    ASSERT_EQ(snapshot(folder), after) << "moment " << moment;
    ASSERT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1) << moment;
  }
  EXPECT_GT(moment, 40);
  EXPECT_EQ(seen_new.size(), 2U);
}

TEST_F(Ownership, ReplacingKeepsTheFolderItself) {
  write_family(old_family, folder);
  struct stat before {
  }, after{};
  stat(folder.c_str(), &before);
  write_family(new_family, folder, forced);
  stat(folder.c_str(), &after);
  EXPECT_EQ(before.st_ino, after.st_ino);
  EXPECT_EQ(snapshot(folder), fresh(new_family));
}

TEST_F(Ownership, ARunThatFailsLateOrIsStoppedLeavesTheOldFamily) {
  write_family(old_family, folder);
  const Files before = snapshot(scratch.path());
  const Family failing = family_of(settings + "factors: {horizon: [400, 3]}");
  EXPECT_THAT(error_of([&] { write_family(failing, folder, forced); }), HasSubstr("horizon"));
  EXPECT_EQ(snapshot(scratch.path()), before);
  EXPECT_TRUE(
      write_family(new_family, folder, {.force = true, .stop = [] { return true; }}).stopped);
  EXPECT_EQ(snapshot(scratch.path()), before);
}

TEST_F(Ownership, AFileOfTheUsersInTheWayIsNeverReplaced) {
  for (const char* file : {"config.yaml", "manifest.csv", "dropped.csv", "bases/base-1.json",
                           "instances/family-base-1-2.json", "witnesses/family-base-1-1.json",
                           "shards/1-of-1.csv", "instances"}) {
    std::filesystem::remove_all(folder);
    scratch.write(std::string("family/") + file, "name: mine\n");
    const Files before = snapshot(folder);
    EXPECT_THAT(error_of([&] { write_family(old_family, folder, forced); }),
                AllOf(HasSubstr(file), HasSubstr("in the way")));
    EXPECT_EQ(snapshot(folder), before);
  }
}

TEST_F(Ownership, TheUsersOwnJsonBaseDoesNotJoinTheFamily) {
  const std::string mine =
      write_instance(instance_of("activities: [{id: 1, duration: 1}]"), InstanceFormat::json);
  scratch.write("family/bases/test.json", mine);
  write_family(old_family, folder, forced);
  write_family(old_family, folder);
  EXPECT_THAT(
      check_family(folder, {}, warnings).differences,
      ::testing::ElementsAre(FamilyDifference{FamilyDifference::Kind::extra, "bases/test.json"}));
  write_family(new_family, folder, forced);
  EXPECT_EQ(file_content(folder / "bases/test.json"), mine);
}

TEST_F(Ownership, AChangedInstanceIsKept) {
  write_family(old_family, folder);
  const std::string file = "instances/family-base-1-1.json";
  edit(file, "\"duration\": 0", "\"duration\": 1");
  const std::string changed = file_content(folder / file);
  EXPECT_THAT(write_family(old_family, folder).warnings,
              ::testing::Contains(HasSubstr("changed/")));
  EXPECT_EQ(file_content(folder / "changed" / file), changed);
  EXPECT_TRUE(check_family(folder, {}, warnings).differences.empty());
  scratch.write("family/" + file, changed);
  write_family(new_family, folder, forced);
  EXPECT_EQ(file_content(folder / file), changed);
}

TEST_F(Ownership, AnEditedConfigIsAnotherFamily) {
  for (const auto& [from, to] : std::vector<std::pair<std::string, std::string>>{
           {"share: 0.5", "share: 0.1"},
           {"replicates: 2", "replicates: 1"},
           {"replicates: 2", "replicates:   3  # more"},
           {"name: \"family\"", "name: other"},
           {"format: json", "format: yaml"}}) {
    std::filesystem::remove_all(folder);
    write_family(old_family, folder);
    edit("config.yaml", from, to);
    const Files before = snapshot(folder);
    EXPECT_THAT(generate(folder / "config.yaml").err, HasSubstr("another config")) << to;
    EXPECT_EQ(generate(folder / "config.yaml", {"--shard", "2/2"}).status, 2) << to;
    EXPECT_EQ(snapshot(folder), before);
    EXPECT_EQ(generate(folder / "config.yaml", {"--force"}).status, 0) << to;
    EXPECT_EQ(file_content(folder / "config.yaml"), before.at("config.yaml"));
    EXPECT_TRUE(check_family(folder, {}, warnings).differences.empty()) << to;
  }
}

TEST_F(Ownership, AnUnfinishedFamilyIsRecognisedToo) {
  write_family(old_family, folder);
  std::filesystem::remove(folder / "manifest.csv");
  write_family(new_family, folder, forced);
  EXPECT_EQ(snapshot(folder), fresh(new_family));

  std::filesystem::remove(folder / "manifest.csv");
  edit("config.yaml", "name: \"family\"", "name: other");
  const Files before = snapshot(folder);
  EXPECT_EQ(generate(folder / "config.yaml").status, 2);
  EXPECT_THAT(generate(folder / "config.yaml", {"--force"}).err, HasSubstr("unfinished family"));
  EXPECT_EQ(snapshot(folder), before);
}

TEST_F(Ownership, NoInputIsLost) {
  write_family(old_family, folder);
  const Files before = snapshot(folder);
  std::filesystem::create_directory_symlink(folder, scratch / "link");
  const std::string config =
      scratch.write("other.yaml", "name: other\nbase: {files: link/instances}");
  EXPECT_THAT(generate(config, {"--force"}).err, HasSubstr("also an input"));
  EXPECT_THAT(generate(scratch / "link/config.yaml", {"--set", "seed=2", "--force"}).err,
              HasSubstr("also an input"));
  EXPECT_EQ(snapshot(folder), before);
  EXPECT_EQ(generate(config, {"--base", folder / "bases", "--force"}).status, 0);
}

TEST_F(Ownership, ForcedShardsReplaceAFamilyTogether) {
  write_family(old_family, folder);
  // The second shard runs while the first is at work in its stage.
  const auto second = [&](std::size_t, std::size_t) {
    write_family(new_family, folder, {.threads = 1, .shard = {2, 2}, .force = true});
  };
  const FamilyOptions first{.threads = 1, .shard = {1, 2}, .force = true, .on_progress = second};
  EXPECT_TRUE(write_family(new_family, folder, first).missing.empty());
  EXPECT_EQ(snapshot(folder), fresh(new_family));
}

TEST_F(Ownership, FoldersOfTheFirstReleaseCheckResumeAndMerge) {
  write_family(old_family, folder);
  drop_new_columns("family/manifest.csv");
  EXPECT_TRUE(check_family(folder, {}, warnings).differences.empty());
  write_family(new_family, folder, forced);
  EXPECT_EQ(snapshot(folder), fresh(new_family));

  write_family(old_family, scratch / "one", {1, {1, 2}});
  write_family(old_family, scratch / "two", {1, {2, 2}});
  for (const char* file : {"one/manifest.csv", "one/shards/1-of-2.csv"}) drop_new_columns(file);
  merge_family({scratch / "one", scratch / "two"}, folder, forced, warnings);
  EXPECT_EQ(snapshot(folder), fresh(old_family));
  write_family(old_family, scratch / "one", {1, {2, 2}});
  EXPECT_EQ(snapshot(scratch / "one"), fresh(old_family));
}

TEST_F(Ownership, AnUnquotedBasePatternWorksOnEitherSideOfTheConfig) {
  const std::string config = scratch.write("c.yaml", "replicates: 1\n");
  const std::string one = source_path("samples/bases/base-1.sm"),
                    two = source_path("samples/bases/base-2.sm");
  EXPECT_THAT(generate(config, {"--base", one, two}).out, HasSubstr("2 instances"));
  EXPECT_THAT(run_tauplus({"generate", "--base", one, two, config, "-o", folder}).out,
              HasSubstr("2 instances"));
  EXPECT_THAT(
      run_tauplus({"generate", "--base", one, config, "--set", "seed=2", "-o", scratch / "b"}).out,
      HasSubstr("1 instance"));
}

TEST_F(Ownership, TooManyInstancesAreRefusedByName) {
  const Family huge = family_of(settings, {"replicates=1000000000"});
  EXPECT_THAT(error_of([&] { write_family(huge, folder); }), HasSubstr("replicates"));
  EXPECT_FALSE(std::filesystem::exists(folder));
}

}  // namespace
}  // namespace tauplus::testing
