#include "formats/text/document.hpp"
#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

Warnings doubts_of(const std::string& bytes) {
  Warnings warnings, doubts;
  read_any_instance(decode_source("shed", bytes), warnings, {}, doubts);
  return doubts;
}

TEST(Mplib, JoinsTheProjectsAndKeepsTheirReleaseDates) {
  const Instance instance = read_bytes(example("rcmp"));
  EXPECT_THAT(instance.resources(), ElementsAre(Resource{"R1", 4}, Resource{"R2", 12}));
  EXPECT_EQ(instance.activity(1), (Activity{"2", 3, {{0, 2}}, "1:2"}));
  EXPECT_EQ(instance.activity(4), (Activity{"5", 4, {{0, 3}, {1, 10}}, "2:2", 2}));
  EXPECT_THAT(instance.lags(), ElementsAre(Lag{0, 1}, Lag{1, 2}, Lag{1, 4}, Lag{3, 4}, Lag{4, 5}));
}

TEST(Mplib, NamesWhatIsWrong) {
  const std::string whole = example("rcmp");
  EXPECT_THAT(refusal(replaced(whole, "2:3", "2:4")), HasSubstr("unknown successor 2:4"));
  EXPECT_THAT(refusal(replaced(whole, "1:3 2:2", "1:3")),
              HasSubstr("shed:9: found 6 numbers, expected the duration of activity 1:2"));
  EXPECT_THAT(refusal(whole + "1 1\n"), HasSubstr("left over"));
  for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
    EXPECT_THAT(refusal(whole.substr(0, size)), HasSubstr("shed")) << size;
  }
}

constexpr const char* mrcpsp = R"(n_res = 2; rcap = [9, 4]; rtype = [2, 1];
n_tasks = 2; modes = [1..2, {3}]; succ = [{2}, {}];
n_opt = 3; dur = [3, 5, 2]; rreq = [| 6, 2, 1 | 2, 1, 0 |];
)";

TEST(Mrcpsp, GivesModesAndBudgets) {
  const MultiModeInstance instance = read_any(mrcpsp);
  EXPECT_THAT(instance.budgets(), ElementsAre(Budget{"N1", 9}));
  EXPECT_THAT(instance.base().resources(), ElementsAre(Resource{"R1", 4}));
  EXPECT_EQ(instance.mode(0, 1), (Mode{5, {{0, 1}}, {2}}));
  EXPECT_EQ(instance.mode(1, 0), (Mode{2, {}, {1}}));
  EXPECT_THAT(instance.lags(), ElementsAre(Lag{0, 1}));
  EXPECT_THAT(refusal(replaced(mrcpsp, "{3}", "{2}")), HasSubstr("shed:2: found mode 2 twice"));
  EXPECT_THAT(refusal(replaced(mrcpsp, "{3}", "{}")), HasSubstr("no mode for task 2"));
  EXPECT_THAT(refusal(replaced(mrcpsp, "[2, 1]", "[3, 1]")), HasSubstr("found the rtype 3"));
}

constexpr const char* progen_modes = R"(2 1 1 0
0 1 2 1 2 [0 0] [0 4]
1 2 2 2 3 [1 2 3 -4] [2 5]
2 2 2 1 3 [-7 -7 -7 -7] [1 9]
3 1 0
0 1 0 0 0
1 1 2 3 4
  2 5 1 2
2 1 1 2 2
  2 3 1 1
3 1 0 0 0
3 5
)";

TEST(ProgenMaxWithModes, NamesAModeOnlyWhereALagDependsOnIt) {
  constexpr LagType ss = LagType::start_start;
  constexpr LagType fs = LagType::finish_start;
  const MultiModeInstance instance = read_any(progen_modes);
  EXPECT_EQ(instance.mode(1, 1), (Mode{5, {{0, 1}}, {2}}));
  EXPECT_THAT(
      instance.lags(),
      ElementsAre(Lag{0, 1}, Lag{0, 2, 0, {}, fs, 0, 1}, Lag{0, 2, 4, {}, fs, 0, 2},
                  Lag{1, 2, 1, {}, ss, 1, 1}, Lag{1, 2, 2, {}, ss, 1, 2},
                  Lag{1, 2, 3, {}, ss, 2, 1}, Lag{1, 2, -4, {}, ss, 2, 2}, Lag{1, 3},
                  Lag{2, 1, -7, {}, ss}, Lag{2, 3, 1, {}, ss, 1, 0}, Lag{2, 3, 9, {}, ss, 2, 0}));
  EXPECT_THAT(refusal(replaced(progen_modes, "[2 5]", "[2]")),
              HasSubstr("shed:3: found 5 numbers and 5 lags"));
  EXPECT_THAT(refusal(replaced(progen_modes, "  2 5", "  3 5")),
              HasSubstr("expected mode 2 of activity 1"));
}

TEST(JobShop, BecomesAChainForEachJobOnMachinesOfCapacityOne) {
  const Instance instance = read_bytes("2 2\n0 3 1 2\n1 4 0 1\n");
  EXPECT_THAT(instance.resources(), ElementsAre(Resource{"M0", 1}, Resource{"M1", 1}));
  EXPECT_EQ(instance.activity(2), (Activity{"3", 4, {{1, 1}}, "job 2 on M1"}));
  EXPECT_THAT(instance.lags(), ElementsAre(Lag{0, 1}, Lag{2, 3}));
}

TEST(Patterson, SuccessorsCountedFromZeroAreReadWithADoubt) {
  const std::string from_zero =
      "5 2\n4 12\n0 0 0 2 1 2\n3 2 0 1 3\n4 3 10 1 4\n2 1 7 1 4\n0 0 0 0\n";
  EXPECT_EQ(read_bytes(from_zero), read_bytes(example("rcp")));
  EXPECT_THAT(doubts_of(from_zero), ElementsAre(HasSubstr("read as counted from 0")));
  EXPECT_THAT(doubts_of("2 0\n3 1 1\n4 0\n"), ElementsAre(HasSubstr("may be counted from 0")));
  EXPECT_THAT(doubts_of(example("rcp")), IsEmpty());
}

TEST(Psplib, LeavesOutWhatFollowsTheClosingStars) {
  for (const char* format : {"sm", "smt", "mm"}) {
    for (const char* appendix : {"Job\t#risk\tmu\n2\t1\t1.5\n", "1 2 3\n"}) {
      Warnings warnings;
      EXPECT_EQ(read_any(example(format) + appendix, &warnings), read_any(example(format)));
      EXPECT_THAT(warnings, ElementsAre(HasSubstr("what follows the closing stars is left out")));
    }
  }
  EXPECT_THAT(refusal(example("sm") + example("sm")), HasSubstr("a second instance"));
}

TEST(OtherKinds, IncludeAConfig) {
  EXPECT_THAT(refusal("name: demo\nbase:\n  network:\n    activities: 20\n"),
              HasSubstr("found a family's config"));
}

TEST(OtherKinds, AreNamed) {
  EXPECT_THAT(refusal("NbTasks = 1;\nTasks = {\n < 1, 3, [2], {} >\n};\n"), HasSubstr("OPL data"));
  EXPECT_THAT(
      refusal(
          "<?xml version=\"1.0\"?>\n<Project xmlns=\"http://schemas.microsoft.com/project\">\n"),
      HasSubstr("Microsoft Project XML"));
  EXPECT_THAT(refusal("instance,lower bound,upper bound\nj301_1,43,43\n"),
              HasSubstr("table of bounds"));
  EXPECT_THAT(refusal("# least makespan\nmakespan 9\nactivity 1 3\n"),
              HasSubstr("no known format"));
}

TEST(CutShort, IsADoubtWhereItMayTakeSchedulesAway) {
  const std::string yaml = "activities:\n  - id: a\n    duration: 2\nhorizon: 1";
  EXPECT_THAT(doubts_of(yaml), ElementsAre(HasSubstr("shed:4: the file ends inside a line")));
  EXPECT_THAT(doubts_of(yaml + "\n"), IsEmpty());
  for (const std::string& cut : {replaced(yaml, "\nhorizon: 1", ""), yaml + "\nlags:\n"}) {
    Warnings warnings;
    read_any(cut, &warnings);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("truncated")));
    EXPECT_THAT(doubts_of(cut), IsEmpty());
  }
  const std::string sch = "1 2\n0 1 1\n1 1 2\n2 0\n0 0 0 0\n1 3 2 1\n2 0 0 0\n";
  EXPECT_THAT(doubts_of(sch + "12 1"), ElementsAre(HasSubstr("may be truncated")));
  EXPECT_THAT(doubts_of(sch + "12 14"), IsEmpty());
}

TEST(Yaml, AQuotedMergeKeyIsAnOrdinaryKey) {
  EXPECT_EQ(to_json(parse_yaml({"f", "a: {\"<<\": {x: 1}}\nb: {<<: {x: 1}}\n"})),
            R"({"a": {"<<": {"x": 1}}, "b": {"x": 1}})");
}

TEST(Yaml, ATabAmongSpacesTakesTheWidthThatFits) {
  for (const char* text : {"a:\n\t- b: 1\n    c:\n      - 2\n", "a:\n  - b: 1\n\tc:\n\t  - 2\n"}) {
    EXPECT_EQ(to_json(parse_yaml({"f", text})), R"({"a": [{"b": 1, "c": [2]}]})") << text;
  }
}

TEST(Documents, CountingKeepsNoValuesButTheLimits) {
  DocumentOptions options;
  options.count_only = true;
  EXPECT_THAT(parse_json({"f", "[1, [2, 3]]"}, options).children, IsEmpty());
  EXPECT_THAT(parse_yaml({"f", "a: &x {b: 1}\nc: {<<: *x}\n"}, options).children, IsEmpty());
  EXPECT_THAT(error_of([&] {
                parse_json({"f", std::string(99, '[')}, options);
              }),
              HasSubstr("nesting"));
}

}  // namespace
}  // namespace tauplus::testing
