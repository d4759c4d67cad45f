#include <map>
#include <sstream>

#include "formats/text/files.hpp"
#include "model/lag_network.hpp"
#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

/// The rows below the header, split at commas.
std::vector<std::vector<std::string>> reference_rows(const std::string& relative) {
  std::istringstream lines(load_source(shared_path(relative)).text);
  std::vector<std::vector<std::string>> rows;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  return {rows.begin() + 1, rows.end()};
}

TEST(RealFiles, PsplibHasThePublishedCriticalPaths) {
  SKIP_WITHOUT_SHARED();
  int files = 0;
  for (const std::string set : {"data/psplib/j30", "data/psplib/j60", "data/psplib/j120"}) {
    std::map<std::string, Time> published;
    for (const auto& row : reference_rows(set + ".bounds.csv"))
      published[row[0]] = std::stol(row[1]);
    for (const auto& path : instance_files(shared_path(set))) {
      Warnings warnings;
      const Instance instance = read_instance(path, warnings);
      EXPECT_EQ(critical_path(instance), published.at(instance.name())) << path;
      EXPECT_THAT(warnings, IsEmpty());
      ++files;
    }
  }
  EXPECT_EQ(files, 1560);
}

TEST(RealFiles, EveryOtherLibraryReadsAndSurvivesItsOwnFormat) {
  SKIP_WITHOUT_SHARED();
  for (const std::string set :
       {"progen-max/j30", "progen-max/ubo100", "progen-max/ubo500", "patterson/classic",
        "patterson/rg300", "minizinc", "tau/tau30", "tau/tau30-tight", "tau/tau120"}) {
    const auto files = instance_files(shared_path("data/" + set));
    EXPECT_FALSE(files.empty()) << set;
    for (const auto& path : files) {
      Warnings warnings;
      const Instance instance = read_instance(path, warnings);
      const std::string text =
          write_instance(instance, parse_instance_format(path.extension().native()));
      EXPECT_TRUE(read_any_instance({path, text}, warnings).base() == instance) << path;
      EXPECT_THAT(warnings, IsEmpty());
    }
  }
}

TEST(RealFiles, HartmannsSetsReadAndSurviveTheirOwnFormat) {
  SKIP_WITHOUT_SHARED();
  for (const auto& [set, count] : {std::pair{"j30t2", 480}, {"j120t", 120}}) {
    const auto files = instance_files(shared_path(std::string("data/hartmann/") + set));
    EXPECT_EQ(files.size(), count);
    for (std::size_t k = 0; k < files.size(); k += 7) {
      Warnings warnings;
      const Instance instance = read_instance(files[k], warnings);
      EXPECT_THAT(warnings, IsEmpty());
      EXPECT_EQ(instance.resources().size(), 4);
      EXPECT_FALSE(instance.resources()[0].capacity.is_constant()) << files[k];
      const std::string text = write_instance(instance, InstanceFormat::smt);
      EXPECT_TRUE(read_any_instance({files[k], text}, warnings).base() == instance) << files[k];
    }
  }
}

TEST(RealFiles, MplibHasEachProjectsActivities) {
  SKIP_WITHOUT_SHARED();
  const auto files = instance_files(shared_path("data/multi-project/mplib1"));
  EXPECT_EQ(files.size(), 4);
  for (const auto& path : files) {
    Warnings warnings;
    const Instance instance = read_instance(path, warnings);
    EXPECT_EQ(instance.size(), 24 * 62);
    EXPECT_EQ(instance.activities().back().name, "24:62");
    EXPECT_THAT(warnings, IsEmpty());
  }
}

TEST(RealFiles, EveryMultiModeInstanceGetsModesWithinItsBudgets) {
  SKIP_WITHOUT_SHARED();
  const auto files = instance_files(shared_path("data/multimode/j30"));
  EXPECT_EQ(files.size(), 552);
  for (const auto& path : files) {
    Warnings warnings;
    EXPECT_EQ(read_instance(path, warnings, ModeRule::feasible).size(), 32);
    EXPECT_THAT(warnings, IsEmpty());
  }
}

TEST(RealFiles, WildInstancesGiveWhatIsExpected) {
  SKIP_WITHOUT_SHARED();
  int instances = 0;
  for (const auto& row : reference_rows("data/wild/expected.csv")) {
    if (!row[1].empty()) continue;
    SCOPED_TRACE(row[0]);
    ++instances;
    const std::string bytes = file_content(shared_path("data/wild/" + row[0]));
    if (row[0] == "ortools_psp1_multimode.sch") {
      EXPECT_TRUE(read_any(bytes).has_mode_lags());
      continue;
    }
    if (row[2] == "refuse") {
      EXPECT_THAT(refusal(bytes), HasSubstr("expected"));
      continue;
    }
    const Instance instance = read_bytes(bytes);
    EXPECT_EQ(instance.size(), std::stoul(row[3]));
    if (row[4].empty()) continue;
    EXPECT_EQ(critical_path(instance), std::stol(row[4]));
  }
  EXPECT_GE(instances, 20);
}

}  // namespace
}  // namespace tauplus::testing
