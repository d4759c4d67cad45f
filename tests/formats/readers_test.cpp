#include <cctype>

#include "formats/text/gzip.hpp"
#include "model/error.hpp"
#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

InstanceData shed() {
  InstanceData data;
  data.name = "shed";
  data.resources = {{"R1", 4}, {"R2", 12}};
  data.activities = {{"1", 0},
                     {"2", 3, {{0, 2}}},
                     {"3", 4, {{0, 3}, {1, 10}}},
                     {"4", 2, {{0, 1}, {1, 7}}},
                     {"5", 0}};
  data.lags = {{0, 1}, {0, 2}, {1, 3}, {2, 4}, {3, 4}};
  return data;
}

TEST(Readers, ReadPattersonMiniZincAndPsplib) {
  InstanceData data = shed();
  EXPECT_EQ(read_bytes(example("rcp")), Instance(data));
  EXPECT_EQ(read_bytes(example("dzn")), Instance(data));
  data.horizon = 9;
  EXPECT_EQ(read_bytes(example("sm")), Instance(data));
}

TEST(Readers, ReadPerPeriodTables) {
  InstanceData data = shed();
  data.horizon = 9;
  data.resources[0].capacity = Profile::from_steps({{0, 4}, {3, 5}, {6, 3}});
  data.activities[1].requests[0].amount = Profile::from_steps({{0, 2}, {2, 1}});
  data.activities[2].requests[1].amount = Profile::from_steps({{0, 10}, {1, 0}, {2, 10}, {3, 5}});
  EXPECT_EQ(read_bytes(example("smt")), Instance(data));
}

TEST(Readers, TurnStartToStartDistancesIntoAfterLags) {
  InstanceData data = shed();
  data.lags.push_back({3, 1, -7});
  const std::string dzn = example("dzn").substr(0, example("dzn").find("suc"));
  EXPECT_EQ(read_bytes(replaced(replaced(dzn, "rc", "rcap"), "d =", "dur =") +
                       "dcons = [| 1,0,2 | 1,0,3 | 2,3,4 | 3,4,5 | 4,2,5 | 4,-5,2 |];"),
            Instance(data));
  for (std::size_t j = 0; j < 5; ++j) data.activities[j].id = std::to_string(j);
  EXPECT_EQ(read_bytes(example("sch")), Instance(data));
}

TEST(Readers, ReadJsonAndYamlAlike) {
  const Instance instance = read_bytes(example("json"));
  EXPECT_EQ(read_bytes(example("yaml")), instance);
  EXPECT_EQ(instance.lags().at(1), (Lag{1, 2, -1, 4}));
  EXPECT_EQ(instance.activity(1).requests.at(0).amount.values(3), (std::vector<Amount>{2, 2, 1}));
  EXPECT_EQ(instance.resources().at(1).capacity.at(7), 7);
}

TEST(Readers, TakeTheListsOfJsonInAnyOrder) {
  const Instance instance = read_bytes(R"({"lags": [{"to": "7", "from": 9.0}],
      "activities": [{"requests": {"b": 1}, "duration": 1, "id": 9}, {"id": 7, "duration": 2}],
      "resources": [{"name": "a", "capacity": [1, 2]}, {"name": "b", "capacity": 3}]})");
  EXPECT_EQ(instance.lags().at(0), (Lag{0, 1}));
  EXPECT_EQ(instance.activity(0).requests.at(0).resource, 1);
  EXPECT_EQ(instance.name(), "shed");
}

class EachFormat : public ::testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Formats, EachFormat,
                         ::testing::Values("sm", "smt", "mm", "rcp", "sch", "dzn", "json", "yaml"),
                         [](const auto& format) { return format.param; });

TEST_P(EachFormat, GivesTheCleanResultDespiteEverydayDamage) {
  const std::string clean = example(GetParam());
  std::string latin = clean;
  if (latin.find("\u00E4") != std::string::npos) latin = replaced(latin, "\u00E4", "\xE4");
  std::string wide = "\xFF\xFE";
  for (const char c : latin) (wide += c) += '\0';
  const std::string tabbed = GetParam() == "json" || GetParam() == "yaml"
                                 ? replaced(replaced(clean, "  ", "\t"), ": ", ":\t")
                                 : replaced(clean, " ", "\t");
  for (const std::string& damaged :
       {"\xEF\xBB\xBF" + clean, latin, wide, gzip(wide), tabbed, replaced(clean, "\n", "\r\n"),
        replaced(clean, "\n", "\r"), replaced(clean, "\n", " \n\n"), "\n\n" + clean + "\x1A",
        clean.substr(0, clean.size() - 1), "Shed project, 2nd draft\n\n" + clean,
        "Exported on: 2024-05-01\n2024-05-01\n" + clean, "# 3 jobs\n" + clean}) {
    EXPECT_EQ(read_bytes(damaged), read_bytes(clean)) << damaged;
  }
}

TEST_P(EachFormat, IgnoresLetterCase) {
  std::string upper = replaced(example(GetParam()) + "true, null", "true, null", "");
  for (char& c : upper) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  if (GetParam() == "json") upper = replaced(upper, "2.5, ]", "2.5]");
  const Instance shouted = read_bytes(upper);
  const Instance clean = read_bytes(example(GetParam()));
  EXPECT_EQ(shouted.lags(), clean.lags());
  EXPECT_EQ(shouted.horizon(), clean.horizon());
  EXPECT_EQ(shouted.activity(2).requests, clean.activity(2).requests);
}

TEST_P(EachFormat, NeverMisreadsATruncatedFileInSilence) {
  if (GetParam() == "yaml") return;  // Its first lines are a document of their own.
  const std::string whole = example(GetParam());
  const Instance expected = read_bytes(whole);
  for (std::size_t size = 0; size < whole.size(); ++size) {
    try {
      Warnings warnings;
      EXPECT_TRUE(read_bytes(whole.substr(0, size), &warnings) == expected) << size;
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), ::testing::StartsWith("shed"));
    }
  }
}

struct Deviation {
  std::string format, from, to, warning;
};

TEST(Readers, TakeTheDeviationsOfRealFiles) {
  const std::vector<Deviation> deviations{
      {"sm", ":  9\n", ":  9.0\n", ""},
      {"sm", ":  2   R", ":  1   R", "trusting the tables"},
      {"sm", "):  5", "):  3", "trusting the tables"},
      {"sm", "      0        5", "      2        5", "release date"},
      {"sm", "   5        1          0\n", "", "no precedence row"},
      {"sm", "   5        1          0\n", "5 1 0 0\n", ""},
      {"sm", "2           2   3", "2           2\n   3", ""},
      {"sm", "2           2   3", "3  2 3 2", "is repeated"},
      {"sm", "2           2   3", "3  2 3 1", "self-loop"},
      {"sm", "RESOURCES\n", "Horizon 2020 project\n", ""},
      {"sm", "horizon                       :", "horizon", ""},
      {"sm", "RESOURCEAVAILABILITIES:", " Resource availabilities ", ""},
      {"sm", "  R 1  R 2\n    4", "    4", ""},
      {"sm", "    4   12", "\u00A04\u00A012.0", ""},
      {"mm", "         2     5", "  2      2     5", ""},
      {"rcp", "2 2 3\n", "2 2\n3\n", ""},
      {"rcp", "\n", " ", ""},
      {"rcp", "4 12\n", "4 12 # capacities\n", ""},
      {"sch", "3 2 0 0", "3 2", ""},
      {"sch", "[2] [-5]", "2 -5", ""},
      {"sch", "[2] [-5]", "[ 2][-5 ]", ""},
      {"json", R"("crew": 1)", R"("Crew": 1)", ""},
      {"json", R"("to": "walls")", R"("to": "WALLS")", ""},
      {"json", "{\n  \"format", "Shed [draft]\n{\"format", "as a title"},
      {"yaml", "# The same", "my shed\n\n#", "as a title"},
      {"yaml", ", ", ",\t", ""},
      {"dzn", "{ 2, 3 }", "2..3 /* the first two */", ""},
      {"dzn", "[ 4, 12 ];", "array1d(1..n_res, [4, 12,]); % of each", ""},
      {"dzn", "{ } ];", "1..0 ]", ""},
      {"json", R"({"from": 1, )", R"({"from": 3, "to": 3, "after": -40}, {"from": 1, )",
       "self-loop"},
  };
  for (const Deviation& deviation : deviations) {
    SCOPED_TRACE(deviation.to);
    Warnings warnings;
    const std::string clean = example(deviation.format);
    EXPECT_EQ(read_bytes(replaced(clean, deviation.from, deviation.to), &warnings),
              read_bytes(clean));
    if (deviation.warning.empty()) {
      EXPECT_THAT(warnings, IsEmpty());
    } else {
      EXPECT_THAT(warnings, ElementsAre(HasSubstr(deviation.warning)));
    }
  }
}

TEST(Readers, KeepWhatLeavesNoScheduleAndWarn) {
  Warnings warnings;
  EXPECT_EQ(read_bytes(replaced(example("rcp"), "0 1 4", "0 2 4 2"), &warnings).lags().size(), 6);
  EXPECT_EQ(read_bytes(replaced(example("sm"), ":  9\n", ":  4\n"), &warnings).horizon(), 4);
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("shed:4:"), HasSubstr("no schedule can meet")),
                                    HasSubstr("shed:7: the horizon 4 is a deadline")));
  EXPECT_EQ(read_bytes(replaced(example("sm"), ":  9\n", ":  ?\n")).horizon(), std::nullopt);
}

TEST(Readers, TakeProgenMaxWithoutModesAndLagsAsPlainPrecedence) {
  const Instance instance = read_bytes("1 1\n0 1 1\n1 1 2\n2 0\n0 0 0\n1 3 2\n2 0 0\n5\n");
  EXPECT_THAT(instance.lags(), ElementsAre(Lag{0, 1}, Lag{1, 2}));
  EXPECT_EQ(instance.activity(1).duration, 3);
}

}  // namespace
}  // namespace tauplus::testing
