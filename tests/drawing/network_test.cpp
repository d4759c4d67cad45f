#include "model/support/parallel.hpp"
#include "tests/drawing/pictures.hpp"
#include "tests/support/tiny_instances.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

std::string dot_of(const InstanceData& data, RenderOptions options = {}) {
  options.format = PictureFormat::dot;
  return render(Instance(data), options);
}

/// The DOT statement that starts with `head`.
std::string statement(const std::string& dot, const std::string& head) {
  const std::size_t begin = dot.find("\t" + head + "\t");
  return begin == std::string::npos ? "" : dot.substr(begin, dot.find("];", begin) - begin);
}

TEST(Network, TellsTheKindsOfArcApartAndGivesTheirValues) {
  const std::string dot = dot_of(small_project());
  EXPECT_THAT(statement(dot, "a -> b"), AllOf(HasSubstr("1 … 2"), HasSubstr("dotted")));
  EXPECT_THAT(statement(dot, "a -> c"), AllOf(HasSubstr("≥ 2"), HasSubstr("dashed")));
  EXPECT_THAT(statement(dot, "c -> t"), AllOf(HasSubstr("lag plain"), Not(HasSubstr("label"))));
  EXPECT_THAT(dot, HasSubstr("within: greatest gap"));
}

TEST(Network, HasALegendOfWhatIsDrawnOnly) {
  const std::string dot = dot_of({.activities = {{"a", 1}, {"b", 1}}, .lags = {{0, 1, 2, 2}}});
  EXPECT_THAT(statement(dot, "a -> b"), HasSubstr("= 2"));
  EXPECT_THAT(dot, AllOf(HasSubstr("greatest gap"), Not(HasSubstr("least gap"))));
}

TEST(Network, CanLeaveTheTextToAPapersCaption) {
  const Instance instance({.activities = {{"a", 1}, {"b", 1}}, .lags = {{0, 1}}});
  for (const PictureFormat format : {PictureFormat::svg, PictureFormat::dot}) {
    RenderOptions options{.format = format, .starts = Starts{0, 0}};
    const auto text = AnyOf(HasSubstr("invalid schedule"), HasSubstr("earlier than"));
    EXPECT_THAT(render(instance, options), text);
    options.hide_text = true;
    EXPECT_THAT(render(instance, options), AllOf(HasSubstr("broken lag"), Not(text)));
  }
}

TEST(Network, MarksTheCriticalPathAndNothingElse) {
  const std::string dot = dot_of(small_project());
  for (const char* part : {"s", "a", "b", "t", "s -> a", "a -> b", "b -> t"}) {
    EXPECT_THAT(statement(dot, part), HasSubstr("critical")) << part;
  }
  EXPECT_EQ(occurrences(dot, " critical\""), 7U);
  EXPECT_THAT(dot, HasSubstr("critical path 7"));
}

TEST(Network, MarksOnlyTheBrokenOneOfTwoParallelLags) {
  InstanceData data = small_project();
  data.lags.push_back({1, 2, 0, 9});
  const std::string dot = dot_of(data, {.starts = Starts{0, 0, 5, 4, 9}});
  EXPECT_EQ(occurrences(dot, "lag within broken"), 1U);
  EXPECT_THAT(dot, HasSubstr("1 … 2: 1 late"));
  EXPECT_THAT(statement(dot, "b"), HasSubstr("5–9"));
}

TEST(Network, HidesDummiesAndRedundantArcsUnlessTheyAreBroken) {
  EXPECT_EQ(occurrences(dot_of(small_project(), {.hide_dummies = true}), " -> "), 2U);
  const std::string thin = dot_of(small_project(), {.hide_redundant = true});
  EXPECT_EQ(occurrences(thin, " -> "), 5U);
  EXPECT_EQ(statement(thin, "a -> t"), "");
  const std::string broken =
      dot_of(small_project(),
             {.starts = Starts{0, 0, 3, 4, 1}, .hide_dummies = true, .hide_redundant = true});
  EXPECT_THAT(statement(broken, "a -> t"), HasSubstr("1 early"));
}

TEST(Network, KeepsAnArcThatOnlyANegativeLagBypasses) {
  const InstanceData data{.activities = {{"a", 1}, {"b", 1}, {"c", 1}},
                          .lags = {{0, 1, -5}, {1, 2}, {0, 2}}};
  EXPECT_EQ(occurrences(dot_of(data, {.hide_redundant = true}), " -> "), 3U);
}

TEST(Network, ShowsANeighbourhood) {
  EXPECT_THAT(dot_of(small_project(), {.around = "s"}), HasSubstr("2 of 5 activities"));
  EXPECT_THAT(dot_of(small_project(), {.around = "c"}), HasSubstr("3 of 5 activities"));
  EXPECT_EQ(occurrences(dot_of(small_project(), {.around = "s", .radius = 2}), " -> "), 6U);
  EXPECT_THAT(error_of([] { dot_of(small_project(), {.around = "z"}); }), HasSubstr("'z'"));
}

TEST(Network, HighlightsAnExplanation) {
  const Explanation explanation{.lags = {{1, true}}, .resources = {0}, .sentences = {"too tight"}};
  const std::string dot = dot_of(small_project(), {.explanation = explanation});
  EXPECT_THAT(statement(dot, "a -> b"), HasSubstr("explained"));
  EXPECT_EQ(occurrences(dot, "activity explained"), 2U);
  EXPECT_THAT(dot, AllOf(HasSubstr("resource explained"), HasSubstr("too tight")));
  EXPECT_THAT(
      error_of([] { dot_of(small_project(), {.explanation = Explanation{.lags = {{99}}}}); }),
      HasSubstr("another instance"));
}

TEST(Network, DrawsEveryActivityAndLagOfCyclicInstancesFromSeveralThreads) {
  parallel_for(150, 2, [](std::size_t seed) {
    const Instance instance = random_instance(seed, {.activities = 2 + seed % 9});
    const std::string svg = render(instance);
    EXPECT_EQ(occurrences(svg, "class=\"node activity"), instance.size()) << seed;
    EXPECT_EQ(occurrences(svg, "class=\"edge lag"), instance.lags().size()) << seed;
  });
}

TEST(Network, SaysWhenTheLagsContradictEachOther) {
  const InstanceData data{.activities = {{"a", 1}, {"b", 1}}, .lags = {{0, 1}, {1, 0}, {0, 0}}};
  EXPECT_THAT(render(Instance(data)), HasSubstr("the lags contradict each other"));
}

TEST(Network, KeepsADenseNetworkInProportion) {
  InstanceData data;
  for (std::size_t j = 0; j < 120; ++j) {
    data.activities.push_back({std::to_string(j), 1});
    for (std::size_t i = 0; i < j / 30 * 30; i += 2) data.lags.push_back({i, j});
  }
  const std::string svg = render(Instance(data));
  EXPECT_EQ(occurrences(svg, "class=\"edge lag"), data.lags.size());
  const auto side = [&](const std::string& name) {
    return std::stod(svg.substr(svg.find(name) + name.size(), 9));
  };
  EXPECT_GT(side("width=\""), 0.8 * side("height=\""));
}

TEST(Network, SaysWhatToDoWithOneTooLarge) {
  InstanceData data;
  for (int j = 0; j < 3000; ++j) data.activities.push_back({std::to_string(j), 1});
  EXPECT_THAT(error_of([&] { render(Instance(data)); }), HasSubstr("--around"));
  EXPECT_THAT(dot_of(data), StartsWith("digraph"));
  EXPECT_THAT(render(Instance(data), {.around = "7"}), HasSubstr("1 of 3000"));
}

}  // namespace
}  // namespace tauplus::testing
