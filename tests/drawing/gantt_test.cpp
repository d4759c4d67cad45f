#include "tests/drawing/pictures.hpp"
#include "tests/support/tiny_instances.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

std::string gantt_of(const InstanceData& data, const Starts& starts) {
  return render(Instance(data), {.view = View::gantt, .starts = starts});
}

/// A numeric attribute of the first element whose line holds `marker`.
double attribute_near(const std::string& svg, const std::string& marker, const std::string& name) {
  const std::size_t line = svg.rfind('\n', svg.find(marker));
  return std::stod(svg.substr(svg.find(" " + name + "=\"", line) + name.size() + 3, 20));
}

TEST(Gantt, MarksNothingInAValidSchedule) {
  const std::string svg = gantt_of(small_project(), {0, 0, 3, 4, 7});
  EXPECT_THAT(svg, HasSubstr("valid schedule, makespan 7"));
  EXPECT_EQ(occurrences(svg, "class=\"activity\""), 5U);
  EXPECT_EQ(occurrences(svg, "class=\"capacity\""), 1U);
  EXPECT_THAT(svg, Not(AnyOf(HasSubstr("overload"), HasSubstr("broken"), HasSubstr("excess"))));
}

TEST(Gantt, PutsAnOverloadUnderTheBarThatCausesIt) {
  const std::string svg = gantt_of(small_project(), {0, 0, 6, 4, 10});
  const double left = attribute_near(svg, "b: 6 to 10", "x");
  const double width = attribute_near(svg, "b: 6 to 10", "width");
  for (const char* mark : {"class=\"overload\"", "class=\"excess\""}) {
    EXPECT_NEAR(attribute_near(svg, mark, "x"), left + width / 2, 0.2);
    EXPECT_NEAR(attribute_near(svg, mark, "width"), width / 2, 0.2);
  }
  EXPECT_THAT(svg, HasSubstr("lag from a, 1 … 2: 2 late"));
}

TEST(Gantt, MarksExactlyWhatTheValidatorFinds) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Instance instance = random_instance(seed, {.activities = 6});
    Starts starts;
    for (std::size_t j = 0; j < instance.size(); ++j) {
      starts.push_back(static_cast<Time>((seed + 1) * (j + 3) % 11) - 2);
    }
    std::size_t overloads = 0;
    std::size_t lags = 0;
    for (const Violation& violation : validate(instance, starts).violations) {
      overloads += violation.kind == Violation::Kind::capacity ? 1 : 0;
      lags += violation.from.empty() ? 0 : 1;
    }
    const std::string svg = gantt_of(instance.data(), starts);
    EXPECT_EQ(occurrences(svg, "class=\"overload\""), overloads) << seed;
    EXPECT_EQ(occurrences(svg, "class=\"lag broken\""), lags) << seed;
  }
}

TEST(Gantt, ShowsMissingActivitiesAndNegativeStarts) {
  const StatedSchedule stated{.activities = {{-4}, {-4}, {}, {4}, {7}}};
  const std::string svg =
      render(Instance(small_project()), {.view = View::gantt, .schedule = stated});
  EXPECT_THAT(svg, AllOf(HasSubstr(">no start<"), HasSubstr(">-4<")));
  EXPECT_EQ(occurrences(svg, "activity broken"), 2U);
}

TEST(Gantt, StaysSmallForHugeTimes) {
  const InstanceData data{
      .horizon = max_time,
      .resources = {{"R", Profile::from_steps({{0, max_amount}, {max_time - 1, 0}})}},
      .activities = {{"long", max_time, {{0, max_amount}}}, {"late", 1}}};
  const std::string svg = gantt_of(data, {0, max_start});
  EXPECT_LT(svg.size(), 20000U);
  EXPECT_GE(attribute_near(svg, "class=\"overload\"", "width"), 1);
}

TEST(Gantt, SharesRowsAmongManyActivitiesAndRefusesTooMany) {
  InstanceData data;
  Starts starts;
  const auto grow_to = [&](Time count) {
    for (auto j = static_cast<Time>(starts.size()); j < count; ++j) {
      data.activities.push_back({std::to_string(j), 1});
      starts.push_back(j);
    }
  };
  grow_to(300);
  const std::string svg = gantt_of(data, starts);
  EXPECT_EQ(occurrences(svg, "class=\"activity\""), 300U);
  EXPECT_LT(attribute_near(svg, "<rect", "height"), 400);
  grow_to(20001);
  EXPECT_THAT(error_of([&] { gantt_of(data, starts); }), HasSubstr("--around"));
}

TEST(Gantt, DrawsAProjectThatTakesNoTime) {
  const std::string svg = gantt_of({.activities = {{"only", 0}}}, {0});
  EXPECT_THAT(svg, AllOf(HasSubstr("only: 0 to 0"), Not(HasSubstr("nan"))));
}

}  // namespace
}  // namespace tauplus::testing
