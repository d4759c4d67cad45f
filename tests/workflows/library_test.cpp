#include "workflows/library/library.hpp"

#include <gmock/gmock.h>

#include "tests/support/environment.hpp"
#include "workflows/family/extras.hpp"

// tests/python/test_library.py writes every family, and holds their checksums.
namespace tauplus::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

TEST(Library, HasBoundsForEachMemberInOrder) {
  for (const std::string& name : library_names()) {
    const Family family = library_family(name);
    const LibraryEntry entry = library_entry(name);
    ASSERT_EQ(entry.best_known.size(), family.size()) << name;
    for (std::size_t k = 0; k < family.size(); ++k) {
      EXPECT_EQ(entry.best_known[k].instance, family.name(k));
    }
    EXPECT_THAT(entry.description, HasSubstr("instance family " + name));
    EXPECT_EQ(family.config().to_yaml().find("solve"), std::string::npos) << name;
  }
}

TEST(Library, SuggestsTheNameThatWasMeant) {
  const Outcome outcome = run_tauplus({"library", "tau-30"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("did you mean 'tau30'? It has tau30, tau60"));
}

TEST(Library, ChangesNothingIfAFileOfTheUsersIsInTheWay) {
  const ScratchFolder folder;
  const std::string notes = folder.write("README.md", "my notes\n");
  EXPECT_THAT(error_of([&] { write_library_family("tau30", folder.path(), {.force = true}); }),
              HasSubstr("README.md: is in the way"));
  EXPECT_EQ(file_content(notes), "my notes\n");
  EXPECT_FALSE(std::filesystem::exists(folder / "config.yaml"));
}

TEST(Library, WritesNoBoundsForAFamilyThatWasStopped) {
  const ScratchFolder folder;
  EXPECT_TRUE(write_library_family("tau30", folder.path(), {.stop = [] { return true; }}).stopped);
  EXPECT_FALSE(std::filesystem::exists(folder / "best_known.csv"));
}

class Extras : public ::testing::Test {
 protected:
  Extras() {
    write_with_seed(1);
    generator::put_extras(path, {{"table.csv", "old\n"}, {"best/a.json", "a\n"}});
  }

  void write_with_seed(int seed) const {
    Warnings ignored;
    const Source config{"config", "base: {network: {activities: 5, order_strength: 0.5}}\nseed: " +
                                      std::to_string(seed)};
    write_family(Family({config, {}, {}, ignored}, ignored), path, {.force = true});
  }

  ScratchFolder folder;
  std::filesystem::path path = folder / "family";
};

TEST_F(Extras, GiveWayToThoseOfALaterRelease) {
  generator::require_room_for_extras(path, {"table.csv"});
  EXPECT_THAT(generator::put_extras(path, {{"table.csv", "new\n"}}), IsEmpty());
  EXPECT_EQ(file_content(path / "table.csv"), "new\n");
  EXPECT_FALSE(std::filesystem::exists(path / "best/a.json"));
  EXPECT_FALSE(std::filesystem::exists(path / "changed"));
}

TEST_F(Extras, AreSetAsideOnceTheUserHasChangedThem) {
  folder.write("family/table.csv", "mine\n");
  EXPECT_THAT(generator::put_extras(path, {{"table.csv", "new\n"}}),
              ElementsAre(HasSubstr("changed/table.csv")));
  EXPECT_EQ(file_content(path / "changed/table.csv"), "mine\n");
}

TEST_F(Extras, StayWithTheirFamilyAndGoWithIt) {
  write_with_seed(1);
  EXPECT_EQ(file_content(path / "best/a.json"), "a\n");
  folder.write("family/table.csv", "mine\n");
  write_with_seed(2);
  EXPECT_FALSE(std::filesystem::exists(path / "best"));
  EXPECT_FALSE(std::filesystem::exists(path / "extras.sha256"));
  EXPECT_EQ(file_content(path / "table.csv"), "mine\n");
}

TEST_F(Extras, NeverLieOutsideTheFolder) {
  const std::string outside = folder.write("outside.txt", "x");
  folder.write("family/extras.sha256", file_content(path / "extras.sha256") +
                                           generator::sha256_hex("x") + "  ../outside.txt\n");
  write_with_seed(2);
  EXPECT_EQ(file_content(outside), "x");
}

}  // namespace
}  // namespace tauplus::testing
