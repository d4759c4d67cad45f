#include <fmt/format.h>

#include <sstream>

#include "generator/settings/value.hpp"
#include "tests/generator/families.hpp"

namespace tauplus::testing {
namespace {

// Levels {a, b}, {c}, {d, e}. The arc from a to d is redundant and spans two levels.
constexpr const char* five_activities = R"(
resources: [{name: R1, capacity: 5}, {name: R2, capacity: [[0, 2], [3, 4]]}]
activities:
  - {id: s, duration: 0}
  - {id: a, duration: 2, requests: {R1: 4}}
  - {id: b, duration: 1, requests: {R1: 2, R2: 1}}
  - {id: c, duration: 2, requests: {R2: [2, 1]}}
  - {id: d, duration: 1}
  - {id: e, duration: 1}
  - {id: t, duration: 0}
lags:
  - {from: s, to: a}
  - {from: s, to: b}
  - {from: a, to: c, after: 1}
  - {from: a, to: d}
  - {from: c, to: d, within: 3}
  - {from: c, to: e}
  - {from: b, to: t}
  - {from: d, to: t}
  - {from: e, to: t}
)";

TEST(Indicators, MatchAWorkedExample) {
  const Instance instance = instance_of(five_activities);
  const std::map<std::string, double> expected{{"activities", 7},
                                               {"resources", 2},
                                               {"n", 5},
                                               {"critical_path", 6},
                                               {"cnc", 0.8},
                                               {"nc", 8.0 / 7},
                                               {"os", 0.5},
                                               {"i2", 0.5},
                                               {"i3", 0.5},
                                               {"i4", 0},
                                               {"i5", 0},
                                               {"i6", 0.5},
                                               {"ru", 0.8},
                                               {"rf", 0.4},
                                               {"rs", 0.5},
                                               {"rc", (3.0 / 5 + 1.25 / 3) / 2},
                                               {"after_share", 0.25},
                                               {"within_share", 0.25},
                                               {"within_slack", 3},
                                               {"cycle_structures", 1},
                                               {"capacity_variation", 0.25},
                                               {"request_variation", 0.125}};
  ASSERT_EQ(expected.size(), indicator_keys().size());
  for (const auto& [key, value] : expected)
    EXPECT_NEAR(measure(instance, key), value, 1e-12) << key;
}

TEST(Indicators, LeaveMaximumLagsOutOfACyclicNetwork) {
  const std::string activities = "activities: [{id: 1, duration: 2}, {id: 2, duration: 2}]\n";
  const Instance cyclic =
      instance_of(activities + "lags: [{from: 1, to: 2}, {from: 2, to: 1, after: -9}]");
  EXPECT_EQ(measure(cyclic, "n"), 2);
  EXPECT_EQ(measure(cyclic, "os"), 1);
  const auto contradictory =
      indicators(instance_of(activities + "lags: [{from: 1, to: 2}, {from: 2, to: 1}]"));
  EXPECT_EQ(indicator(contradictory, "critical_path"), std::nullopt);
  EXPECT_EQ(indicator(contradictory, "os"), std::nullopt);
}

Instance chain_of(std::size_t length) {
  InstanceData data;
  for (std::size_t j = 0; j < length; ++j) {
    data.activities.push_back({std::to_string(j), 1});
    if (j > 0) data.lags.push_back({j - 1, j});
  }
  return Instance(std::move(data));
}

TEST(Indicators, CountPairsAcrossBlocksAndDeclineHugeClosures) {
  EXPECT_EQ(measure(chain_of(5000), "os"), 1);
  const auto huge = indicators(chain_of(520'000));
  EXPECT_EQ(indicator(huge, "os"), std::nullopt);
  EXPECT_EQ(indicator(huge, "i2"), 1);
}

/// Calls check(instance, key, published value) for each filled cell of a table.
template <typename Check>
void for_each_published(const std::string& table, const std::string& pattern, Check check) {
  std::istringstream lines(file_content(shared_path("data/" + table)));
  std::string line;
  std::getline(lines, line);
  const std::vector<std::string> keys = generator::split_words(line, ',');
  while (std::getline(lines, line)) {
    const std::vector<std::string> cells = generator::split_words(line, ',');
    Warnings warnings;
    const auto path = shared_path("data/" + fmt::format(fmt::runtime(pattern), cells[0]));
    const auto measured = indicators(read_instance(path, warnings));
    for (std::size_t k = 1; k < keys.size(); ++k) {
      SCOPED_TRACE(cells[0] + " " + keys[k]);
      if (cells[k] != " ") check(measured, keys[k], std::stod(cells[k]));
    }
  }
}

TEST(Indicators, MatchThePublishedOnesOfRG300) {
  SKIP_WITHOUT_SHARED();
  for_each_published("patterson/rg300.indicators.csv", "patterson/rg300/{}.rcp",
                     [](const auto& measured, const std::string& key, double published) {
                       EXPECT_NEAR(indicator(measured, key).value(), published, 0.000501);
                     });
}

TEST(Indicators, MatchTheCriticalPathsOfPsplib) {
  SKIP_WITHOUT_SHARED();
  for_each_published("psplib/j30.bounds.csv", "psplib/j30/{}.sm",
                     [](const auto& measured, const std::string& key, double published) {
                       if (key != "critical_path") return;
                       EXPECT_EQ(indicator(measured, key), published);
                     });
}

TEST(StatsCommand, GoesOnAfterAnUnreadableFile) {
  const ScratchFolder folder;
  folder.write("a.sm", "nothing of use");
  folder.write("b.yaml", std::string("name: '=b'") + five_activities);
  const Outcome json = run_tauplus({"stats", folder.path(), "--json"});
  EXPECT_EQ(json.status, 2);
  EXPECT_THAT(json.err, HasSubstr("a.sm"));
  EXPECT_THAT(json.out, AllOf(HasSubstr(R"({"instance": "=b", "activities": 7,)"),
                              HasSubstr(R"("os": 0.5,)"), HasSubstr(R"("lower_bound": 6,)")));
  EXPECT_THAT(run_tauplus({"stats", folder / "b.yaml", "--csv"}).out, HasSubstr("\n'=b,7,2,5,6,"));
  EXPECT_THAT(run_tauplus({"stats", "-"}, five_activities).out,
              ::testing::ContainsRegex("\ncritical_path +6\n"));
}

}  // namespace
}  // namespace tauplus::testing
