#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

constexpr const char* everything = R"(version: 2
lags:
  - {from: 1, to: 2, type: ss, after: 1, within: 4}
  - {from: 1, to: 2, type: FF, after: 1, to_mode: 2}
activities:
  - {id: 1, duration: 3, requests: {crew: 2}, consumption: {cash: 5}}
  - id: 2
    release: 5
    deadline: 40
    modes:
      - {duration: 3, requests: {crew: [4, 4, 2]}, consumption: {cash: 9, fuel: 1}}
      - {duration: 5, requests: {crew: 2}}
resources: [{name: crane, capacity: 1}, {name: crew, capacity: 4}]
budgets: [{name: fuel, limit: 7}, {name: cash, limit: 30}]
)";

TEST(Version2, ReadsModesBudgetsWindowsAndLagTypes) {
  Warnings warnings;
  const MultiModeInstance instance = read_any(everything, &warnings);
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_THAT(instance.budgets(), ElementsAre(Budget{"fuel", 7}, Budget{"cash", 30}));
  EXPECT_EQ(instance.mode(0, 0), (Mode{3, {{1, 2}}, {0, 5}}));
  EXPECT_EQ(instance.mode(1, 0), (Mode{3, {{1, Profile::from_steps({{0, 4}, {2, 2}})}}, {1, 9}}));
  EXPECT_EQ(instance.mode(1, 1), (Mode{5, {{1, 2}}, {0, 0}}));
  EXPECT_EQ(instance.base().activity(1).release, 5);
  EXPECT_EQ(instance.base().activity(1).deadline, 40);
  EXPECT_THAT(instance.lags(), ElementsAre(Lag{0, 1, 1, 4, LagType::start_start},
                                           Lag{0, 1, 1, {}, LagType::finish_finish, 0, 2}));
}

TEST(Version2, NamesWhatIsWrong) {
  const auto fault = [](const char* from, const char* to) {
    return refusal(replaced(everything, from, to));
  };
  EXPECT_THAT(fault("type: FF", "type: XX"), HasSubstr("shed:4: found the text 'XX' for the type"));
  EXPECT_THAT(fault("to_mode: 2", "to_mode: 3"),
              HasSubstr("shed:4: lag from 1 to 2: names a mode"));
  EXPECT_THAT(fault("release: 5", "duration: 5"), HasSubstr("shed:8: found 'duration' beside"));
  EXPECT_THAT(fault("{cash: 5}", "{cahs: 5}"), HasSubstr("did you mean 'cash'?"));
  EXPECT_THAT(fault("{cash: 5}", "{crew: 5}"), HasSubstr("belongs under 'requests'"));
  EXPECT_THAT(fault("{cash: 5}", "{cash: 5, Cash: 1}"), HasSubstr("consumed twice"));
  EXPECT_THAT(fault("name: fuel", "name: cash"), HasSubstr("shed:14: found the budget 'cash'"));
}

TEST(Version2, TakesAQuotedVersion) {
  EXPECT_EQ(read_bytes("version: \"1\"\nactivities: [{id: a, duration: 1}]\n").size(), 1);
}

TEST(Version2, AnArcListedAtBothEndsIsOneLag) {
  Warnings warnings;
  const Instance instance = read_bytes(R"(activities:
  - {id: a, duration: 1, successors: [b, c]}
  - {id: b, duration: 1, predecessors: a}
  - {id: c, duration: 1, predecessors: [b]}
)",
                                       &warnings);
  EXPECT_THAT(instance.lags(), ElementsAre(Lag{0, 1}, Lag{0, 2}, Lag{1, 2}));
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_THAT(refusal("activities: [{id: a, duration: 1, predecessors: [z]}]"),
              HasSubstr("unknown predecessor 'z'"));
}

TEST(Version2, ACapacityRepeatsUntilTheHorizon) {
  const std::string weeks = R"(resources: [{name: crew, capacity: {repeat: [2, 2, 0], every: 4}}]
activities: [{id: a, duration: 1}]
horizon: 9
)";
  const auto capacity = [](const std::string& text) {
    return read_bytes(text).resources()[0].capacity.values(9);
  };
  EXPECT_THAT(capacity(weeks), ElementsAre(2, 2, 0, 0, 2, 2, 0, 0, 2));
  EXPECT_EQ(capacity(replaced(weeks, "[2, 2, 0]", "[[0, 2], [2, 0]]")), capacity(weeks));
  EXPECT_THAT(capacity(replaced(weeks, ", every: 4", "")), ElementsAre(2, 2, 0, 2, 2, 0, 2, 2, 0));
  EXPECT_THAT(refusal(replaced(weeks, "every: 4", "every: 2")), HasSubstr("for every, expected"));
  EXPECT_THAT(refusal(replaced(weeks, "horizon: 9", "")), HasSubstr("no 'horizon'"));
  EXPECT_THAT(refusal(replaced(weeks, ": 9", ": 1000000000")), HasSubstr("(the limit)"));
}

TEST(Version2, WarnsThatASourceMovesToMeetAMaximumLag) {
  const std::string text = R"(activities: [{id: begin, duration: 0}, {id: paint, duration: 2}]
lags: [{from: begin, to: paint, within: 3}]
)";
  Warnings warnings;
  read_any(replaced(text, "duration: 0", "duration: 0, deadline: 0"), &warnings);
  EXPECT_THAT(warnings, IsEmpty());
  read_any(text, &warnings);
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("shed:2"), HasSubstr("paint a 'deadline'"))));
}

}  // namespace
}  // namespace tauplus::testing
