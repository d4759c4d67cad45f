#include "validator/validator.hpp"

#include <gmock/gmock.h>

#include "tests/support/environment.hpp"
#include "tests/support/tiny_instances.hpp"

namespace tauplus::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Sentences = std::vector<std::string>;

Sentences sentences(const Report& report) {
  Sentences all;
  for (const Violation& violation : report.violations) all.push_back(describe(violation));
  return all;
}

std::string kinds(const Report& report) {
  std::string all;
  for (const Violation& v : report.violations)
    all += (all.empty() ? "" : " ") + std::string(to_string(v.kind));
  return all;
}

Instance two_with_lag(Time after, std::optional<Time> within) {
  return Instance(
      {.horizon = 20, .activities = {{"a", 3}, {"b", 2}}, .lags = {{0, 1, after, within}}});
}

Instance two_on(const Profile& capacity, const Profile& first, const Profile& second,
                Time duration) {
  return Instance({.resources = {{"R", capacity}},
                   .activities = {{"a", duration, {{0, first}}}, {"b", duration, {{0, second}}}}});
}

TEST(Validator, LagsHoldUpToTheirBoundaries) {
  const Instance instance = two_with_lag(1, 4);
  EXPECT_THAT(
      sentences(validate(instance, Starts{0, 3})),
      ElementsAre("activity b starts at 3, 1 period earlier than its lag from activity a allows"));
  EXPECT_TRUE(validate(instance, Starts{0, 4}).valid());
  EXPECT_TRUE(validate(instance, Starts{0, 7}).valid());
  EXPECT_EQ(kinds(validate(instance, Starts{0, 8})), "within");
  EXPECT_THAT(
      sentences(validate(instance, Starts{0, 10})),
      ElementsAre(
          "activity b starts at 10, 3 periods later than its within lag from activity a allows"));
  EXPECT_TRUE(validate(two_with_lag(-5, {}), Starts{2, 0}).valid());
  EXPECT_EQ(kinds(validate(two_with_lag(-5, {}), Starts{3, 0})), "after");
}

TEST(Validator, TimeRunsFromZeroToTheHorizon) {
  const Instance instance = two_with_lag(0, {});
  EXPECT_TRUE(validate(instance, Starts{0, 18}).valid());
  EXPECT_EQ(validate(instance, Starts{0, 18}).makespan, 20);
  EXPECT_EQ(kinds(validate(instance, Starts{0, 19})), "horizon");
  EXPECT_EQ(kinds(validate(instance, Starts{-1, 5})), "negative_start");
}

TEST(Validator, CapacityIsCheckedInEachPeriod) {
  const Instance instance = two_on(Profile::from_steps({{0, 4}, {10, 3}, {12, 4}}), 2, 2, 3);
  EXPECT_TRUE(validate(instance, Starts{7, 7}).valid());
  EXPECT_TRUE(validate(instance, Starts{12, 12}).valid());
  EXPECT_TRUE(validate(instance, Starts{8, 11}).valid());
  EXPECT_THAT(
      sentences(validate(instance, Starts{8, 8})),
      ElementsAre("resource R is over its capacity by 1 in period 10, used by activities a and b"));
  EXPECT_EQ(validate(instance, Starts{11, 11}).violations.at(0).end, 12);
}

TEST(Validator, EachRunOfOverloadsIsOneViolation) {
  const std::vector<Amount> first{3, 4, 1, 0, 2};
  const std::vector<Amount> second{0, 0, 1, 3, 1};
  const Instance instance = two_on(2, Profile::per_period(first), Profile::per_period(second), 5);
  // Far from 0 the changes are sorted, and near it they are counted into periods.
  for (const Time at : {Time{0}, max_start}) {
    const Violation early{.kind = Violation::Kind::capacity,
                          .resource = "R",
                          .activities = {"a"},
                          .begin = at,
                          .end = at + 2,
                          .excess = 2};
    const Violation late{.kind = Violation::Kind::capacity,
                         .resource = "R",
                         .activities = {"a", "b"},
                         .begin = at + 3,
                         .end = at + 5,
                         .excess = 1};
    EXPECT_THAT(validate(instance, Starts{at, at}).violations, ElementsAre(early, late));
  }
}

TEST(Validator, TheLargestNumbersAreSafe) {
  const Instance instance = two_on(max_amount, max_amount, max_amount, max_time);
  EXPECT_EQ(validate(instance, Starts{max_start - max_time, max_start}).makespan,
            max_start + max_time);
  EXPECT_EQ(validate(instance, Starts{0, max_time - 1}).violations.at(0).excess, max_amount);
  EXPECT_THAT(error_of([&] {
                validate(instance, Starts{0, max_start + 1});
              }),
              HasSubstr("activity b"));
  EXPECT_THAT(error_of([&] { validate(instance, Starts{0}); }), HasSubstr("expected 2"));
}

TEST(Validator, StatementsAreChecked) {
  const Instance instance = two_with_lag(0, {});
  EXPECT_EQ(
      kinds(validate(instance, StatedSchedule{.activities = {{0, 3, 1}, {3, 5}}, .makespan = 5})),
      "");
  EXPECT_EQ(kinds(validate(instance, StatedSchedule{.activities = {{0, 2}, {3, 6}}})),
            "duration duration");
  EXPECT_EQ(kinds(validate(instance, StatedSchedule{.activities = {{0}, {3}}, .makespan = 4})),
            "claim");
  EXPECT_EQ(kinds(validate(instance, StatedSchedule{.activities = {{0}, {3}}, .makespan = 6})),
            "claim");
  EXPECT_EQ(kinds(validate(instance, StatedSchedule{.activities = {{0, {}, 2}, {3}}})), "mode");
  EXPECT_EQ(kinds(validate(
                instance,
                StatedSchedule{
                    .activities = {{-1}, {}}, .unknown = {"c"}, .duplicates = {0}, .makespan = 5})),
            "missing unknown duplicate negative_start");
}

TEST(Validator, ModesDecideDurationsAndBudgets) {
  const MultiModeInstance instance(two_with_lag(0, {}).data(),
                                   {{{3, {}, {2}}, {1, {}, {3}}}, {{2, {}, {2}}, {1, {}, {3}}}},
                                   {{"N", 5}});
  const auto check = [&](Time start, std::optional<std::int64_t> a, std::int64_t b) {
    return validate(instance, StatedSchedule{.activities = {{0, {}, a}, {start, {}, b}}});
  };
  EXPECT_EQ(kinds(check(1, 2, 1)), "");
  EXPECT_EQ(kinds(check(1, 1, 1)), "after");
  EXPECT_THAT(sentences(check(1, 2, 2)),
              ElementsAre("non-renewable resource N is over its budget by 1"));
  EXPECT_EQ(kinds(check(1, 3, 1)), "mode");
  EXPECT_EQ(kinds(check(1, 0, 1)), "mode");
  EXPECT_EQ(kinds(check(1, {}, 1)), "mode");
}

TEST(Validator, AcceptsWhatBruteForceFinds) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Instance instance = random_instance(seed);
    const std::optional<Starts> starts = brute_force(instance);
    found += starts ? 1 : 0;
    EXPECT_EQ(validate(instance, starts.value_or(Starts(instance.size()))).valid(),
              starts.has_value())
        << seed;
  }
  EXPECT_GT(found, 30);
}

}  // namespace
}  // namespace tauplus::testing
