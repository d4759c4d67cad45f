#include "workflows/stats.hpp"

#include "tests/drawing/pictures.hpp"
#include "tests/writing/instances.hpp"
#include "workflows/fingerprint.hpp"

namespace tauplus::testing {
namespace {

TEST(Stats, MeasuresAllModesBudgetsWindowsAndTypes) {
  const StatsRow row = measure_instance(parsed(R"(
resources: [{name: r, capacity: 6}, {name: idle, capacity: 1}]
budgets: [{name: b, limit: 4}]
activities:
  - id: 1
    release: 1
    modes: [{duration: 1, requests: {r: 5}, consumption: {b: 8}}, {duration: 4}]
  - {id: 2, duration: 2, requests: {r: 3}, consumption: {b: 2}}
lags: [{from: 1, to: 2, type: SS}])"));
  for (const auto& [key, value] :
       std::vector<std::pair<const char*, double>>{{"critical_path", 3},
                                                   {"lower_bound", 5},
                                                   {"os", 1},
                                                   {"modes", 2},
                                                   {"budgets", 1},
                                                   {"rf_modes", 0.375},
                                                   {"rs_modes", 0.6},
                                                   {"budget_factor", 0.75},
                                                   {"budget_strength", 0.25},
                                                   {"release_share", 0.5},
                                                   {"deadline_share", 0},
                                                   {"typed_share", 1}}) {
    EXPECT_NEAR(indicator(row.values, key).value_or(-1), value, 1e-12) << key;
  }
}

TEST(Stats, NamesSetsByTheirFolders) {
  const ScratchFolder folder;
  for (const char* set : {"a/j30", "b/j30", "family/instances"}) {
    std::filesystem::create_directories(folder / set);
    folder.write(std::string(set) + "/one.json", every_feature);
  }
  folder.write("a/j30/README.md", "Notes");
  std::vector<std::string> sets;
  Warnings warnings;
  measure_paths({folder / "a/j30/", folder / "b/j30/one.json", folder / "family"}, {},
                [&](Measurement&& result) {
                  sets.push_back(result.set);
                  warnings.insert(warnings.end(), result.warnings.begin(), result.warnings.end());
                });
  EXPECT_THAT(sets, ::testing::ElementsAre("a/j30", "b/j30", "family"));
  EXPECT_THAT(warnings, ::testing::ElementsAre(HasSubstr("README.md")));
}

TEST(StatsCommand, WritesATableOrAPicture) {
  const ScratchFolder folder;
  const std::string shop = folder.write("shop.json", every_feature);
  const std::string bases = source_path("samples/bases");
  ASSERT_EQ(run_tauplus({"stats", shop, "-o", folder / "a.csv"}).status, 0);
  EXPECT_THAT(file_content(folder / "a.csv"),
              AllOf(HasSubstr(",lower_bound,modes,budgets,"), HasSubstr(",fingerprint\n"),
                    HasSubstr("," + fingerprint(parsed(every_feature)) + "\n")));
  ASSERT_EQ(run_tauplus({"stats", bases, shop, "-o", folder / "a.svg"}).status, 0);
  EXPECT_THAT(file_content(folder / "a.svg"),
              AllOf(HasSubstr("bases (4)"), HasSubstr("order strength"), HasSubstr("budgets")));
  EXPECT_THAT(run_tauplus({"stats", bases, "-o", folder / "a.png", "--indicators", "os,iq"}).err,
              HasSubstr("'iq', expected one of"));
  EXPECT_THAT(run_tauplus({"stats", folder.path(), "-o", shop}).err, HasSubstr("also an input"));
  EXPECT_EQ(file_content(shop), every_feature);
}

TEST(StatsCommand, ListsTheChosenIndicatorsOnly) {
  const std::string file = source_path("samples/example.yaml");
  const auto listed = [&](const std::string& keys, const std::string& form) {
    return run_tauplus({"stats", file, "--indicators", keys, form});
  };
  EXPECT_EQ(listed("resources,n,n", "--csv").out, "instance,resources,n\nexample,2,10\n");
  EXPECT_EQ(listed("n", "--json").out, "{\"instance\": \"example\", \"n\": 10}\n");
  EXPECT_THAT(listed("fingerprint", "--csv").out, HasSubstr("instance,fingerprint\nexample,"));
  EXPECT_THAT(listed("iq", "--csv").err, HasSubstr("'iq', expected one of activities, "));
}

TEST(IndicatorPlot, PutsAllSetsOnOneScale) {
  const std::vector<IndicatorSet> sets{
      {"<b>", {{{"os", 0.0}, {"n", 10.0}}, {{"os", 0.5}, {"n", std::nullopt}}}},
      {"other", {{{"os", 1.0}, {"n", 10000.0}}}}};
  const std::string svg = plot_indicators(sets, PictureFormat::svg, {"os", "n"});
  EXPECT_THAT(svg, AllOf(HasSubstr("&lt;b&gt; (2)"), HasSubstr(">100<"), HasSubstr(">0.8<")));
  // The first set's marker is at the lower left corner of the scatter plot, and the other's tip is
  // at its upper right.
  EXPECT_THAT(svg, AllOf(HasSubstr(R"(cx="42.0" cy="196.0")"), HasSubstr(" 708.0,23.5")));
  EXPECT_EQ(occurrences(svg, R"(class="bin")"), 5U);
  EXPECT_THAT(error_of([] { plot_indicators({{"empty"}}, PictureFormat::svg); }),
              HasSubstr("no instance"));
}

}  // namespace
}  // namespace tauplus::testing
