#include <fmt/format.h>

#include "formats/instance/instance_io.hpp"
#include "tests/schedules/verdicts.hpp"
#include "tests/support/environment.hpp"
#include "workflows/check/verdict_text.hpp"

namespace tauplus::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// The instances h1 to hN, in which the first activity takes 1 to N periods and the project has to
/// end as soon as it can. So each has one schedule, which fits no other.
class FolderOfChains : public ::testing::Test {
 protected:
  void add_instances(int count) const {
    for (int k = 1; k <= count; ++k) {
      const Instance chain({.horizon = k + 2,
                            .activities = {{"1", k}, {"2", 1}, {"3", 1}},
                            .lags = {{0, 1}, {1, 2}}});
      folder.write(fmt::format("set/h{}.json", k), write_instance(chain, InstanceFormat::json));
    }
  }
  static std::string starts(int k) { return fmt::format("0 {} {}", k, k + 1); }
  std::string summary_of(const std::string& table, const CheckOptions& options = {}) const {
    try {
      return summary_text(check_paths(folder / "set", folder.write("table.csv", table), options));
    } catch (const Error& error) {
      return error.what();
    }
  }

  ScratchFolder folder;
};

TEST_F(FolderOfChains, NumbersThatCannotBelongRefuseTheTable) {
  add_instances(12);
  const auto table = [](int shift, int count) {
    std::string rows = "instance,starts\n";
    for (int k = 1; k <= count; ++k) rows += fmt::format("{},{}\n", k + shift, starts(k));
    return rows;
  };
  EXPECT_EQ(summary_of(table(0, 12)), "12 schedules: 12 valid, 0 invalid\n");
  EXPECT_THAT(check_all(folder / "set", folder / "table.csv").notes,
              ElementsAre(HasSubstr("by number to the 12 instances")));
  EXPECT_THAT(summary_of(table(0, 13)),
              HasSubstr("table.csv:14: found the ID '13', expected 1 to 12"));
  EXPECT_THAT(summary_of(table(-1, 12)), HasSubstr("found the ID '0'"));
  EXPECT_THAT(summary_of(table(1, 11)), HasSubstr("invalid for h11 but valid for h10"));
  EXPECT_THAT(summary_of(table(1, 11), {.as_read = true}), HasSubstr("0 valid, 11 invalid"));
  EXPECT_THAT(summary_of("instance,starts\n1,0 0 2\n2,0 2 2\n3,0 3 4\n"),
              HasSubstr("1 valid, 2 invalid"));
}

TEST_F(FolderOfChains, OneSetAtATime) {
  add_instances(2);
  const std::string table = "set,instance,starts\na,1,0 1 2\nb,1,0 5 9\n";
  EXPECT_THAT(summary_of(table), HasSubstr("--select b"));
  EXPECT_THAT(summary_of(table, {.schedule = {.select = "a"}}), HasSubstr("1 valid, 0 invalid"));
  EXPECT_THAT(summary_of("dataset,instance,job,start\na,1,1,0\nb,1,1,4\n"),
              HasSubstr("'dataset' names 2 sets"));
}

TEST_F(FolderOfChains, LinesOfANameAndItsStarts) {
  add_instances(2);
  EXPECT_THAT(summary_of("Results\nh1.json 3 0.25 [0, 1, 2]\nh2: 0 2 3 4\n"),
              HasSubstr("2 valid, 0 invalid"));
  EXPECT_THAT(summary_of("h1 3 [0, 1, 2]\nh2 5 [0, 2, 3]\n"), HasSubstr("1 valid, 1 invalid"));
  EXPECT_THAT(summary_of("h1 77 [0, 1, 2]\nh2 77 [0, 2, 3]\n"),
              HasSubstr("hardly ever its makespan"));
}

TEST_F(FolderOfChains, FilesGoWithTheInstanceInTheirName) {
  add_instances(11);
  folder.write("runs/h1_seed1.csv", starts(1));
  folder.write("runs/ga-h11 (2).txt", starts(11));
  folder.write("runs/h2.txt", "id,start,end\n1,1,2\n2,3,3\n3,4,4\n");
  folder.write("runs/notes.txt", "Ran on 2 cores.\n");
  folder.write("runs/results.xlsx", std::string("PK\3\4\0\0\1\2\0", 9));
  Verdicts all = check_all(folder / "set", folder / "runs");
  EXPECT_THAT(summary_text(all), HasSubstr("3 schedules: 2 valid, 0 invalid, 1 unreadable"));
  EXPECT_THAT(all.notes, ElementsAre(HasSubstr("notes.txt, results.xlsx")));
  EXPECT_THAT(verdict_json(all.verdicts.back()),
              HasSubstr(R"("options": {"first_period": "1", "inclusive_finish": true})"));

  folder.write("runs/h2.txt", "0 1 3");
  folder.write("runs/h12.txt", starts(12));
  all = check_all(folder / "set", folder / "runs");
  EXPECT_THAT(summary_text(all), HasSubstr("2 valid, 1 invalid, 1 without an instance"));
  EXPECT_EQ(all.overall(), Verdict::Outcome::unreadable);
  const Outcome csv = run_tauplus({"validate", folder / "set", folder / "runs", "--csv", "--gap"});
  EXPECT_THAT(csv.out,
              ::testing::StartsWith("instance,schedule,outcome,makespan,lower_bound,gap,"));
  EXPECT_THAT(csv.out, HasSubstr("h1_seed1.csv,valid,3,3,0,0,,,\n"));
  EXPECT_THAT(csv.out, HasSubstr("h2.txt,invalid,4,,,1,\"activity 2 starts at 1, "));
}

TEST_F(FolderOfChains, SwappedArgumentsArePutRight) {
  add_instances(2);
  const std::string schedule = folder.write("runs/h1.txt", starts(1));
  for (const auto& [first, second] :
       std::vector<std::pair<std::string, std::string>>{{schedule, folder / "set/h1.json"},
                                                        {schedule, folder / "set"},
                                                        {folder / "runs", folder / "set"}}) {
    const Verdicts all = check_paths(first, second);
    EXPECT_EQ(all.overall(), Verdict::Outcome::valid);
    EXPECT_THAT(all.notes.front(), HasSubstr("the instance comes first"));
  }
}

}  // namespace
}  // namespace tauplus::testing
