#include "formats/drawing/layered/layout.hpp"
#include "model/lag_network.hpp"
#include "tests/drawing/pictures.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

/// Each activity follows `fan` of those in the layer before.
InstanceData layers_of(std::size_t layers, std::size_t breadth, std::size_t fan) {
  InstanceData data;
  for (std::size_t j = 0; j < layers * breadth; ++j) {
    data.activities.push_back({std::to_string(j), static_cast<Time>(1 + j * j % 11)});
    for (std::size_t k = 0; k < fan && j >= breadth; ++k) {
      data.lags.push_back({(j / breadth - 1) * breadth + (j * 7 + k) % breadth, j});
    }
  }
  return data;
}

double side_of(const std::string& svg, const std::string& name) {
  return std::stod(svg.substr(svg.find(name + "=\"") + name.size() + 2, 9));
}

std::string chart_with(RenderOptions options) {
  options.view = View::gantt;
  options.starts = Starts{0, 0, 3, 5, 7};
  return render(Instance(small_project()), options);
}

TEST(Fitting, ADenseNetworkKeepsTheArcsThatGiveItsEarliestStarts) {
  const InstanceData data = layers_of(10, 30, 19);
  const std::string svg = render(Instance(data), {.hide_text = true});
  EXPECT_THAT(svg, HasSubstr("270 of 5130 arcs"));
  EXPECT_LT(std::max(side_of(svg, "width"), side_of(svg, "height")), 1100);
  InstanceData drawn{.activities = data.activities};
  const std::string mark = "data-lag=\"";
  for (auto at = svg.find(mark); at != svg.npos; at = svg.find(mark, at + 1)) {
    drawn.lags.push_back(data.lags.at(std::stoul(svg.substr(at + mark.size(), 9))));
  }
  EXPECT_EQ(drawn.lags.size(), 270U);
  EXPECT_EQ(LagNetwork(Instance(drawn)).longest_paths().earliest,
            LagNetwork(Instance(data)).longest_paths().earliest);
  EXPECT_EQ(occurrences(render(Instance(data), {.lags = ShownLags::all}), "edge lag"), 5130U);
}

TEST(Fitting, ThinningKeepsEveryBrokenLag) {
  const Instance instance(layers_of(3, 20, 10));
  Starts starts = LagNetwork(instance).longest_paths().earliest;
  starts.back() = 0;
  const std::string svg = render(instance, {.starts = starts, .lags = ShownLags::tight});
  EXPECT_EQ(occurrences(svg, "edge lag plain broken"), 10U);
}

TEST(Fitting, NoArcRunsThroughANode) {
  drawing::layered::Graph graph{80};
  for (std::size_t j = 9; j < graph.nodes; ++j) {
    graph.arcs.insert(graph.arcs.end(), {{j * 31 % 7, j}, {j - 1 - j * j % 8, j}});
  }
  const auto column = drawing::layered::assign_columns(graph, 6);
  const auto layout = drawing::layered::arrange(graph, column, {20, 14}, {900, 300});
  for (std::size_t j = 0; j < graph.nodes; ++j) {
    EXPECT_LE(std::ranges::count(column, column[j]), 6);
    const auto covers = [&](drawing::Point point) {
      return std::abs(point.x - layout.centres[j].x) < 10.5 &&
             std::abs(point.y - layout.centres[j].y) < 8;
    };
    for (std::size_t k = 0; k < graph.arcs.size(); ++k) {
      if (graph.arcs[k].from == j || graph.arcs[k].to == j) continue;
      EXPECT_TRUE(std::ranges::none_of(layout.routes[k], covers)) << j << ' ' << k;
    }
  }
}

TEST(Fitting, APictureHasTheSizeAskedFor) {
  for (const InstanceData& data : {small_project(), layers_of(10, 12, 2)}) {
    const Instance instance(data);
    const Starts starts = LagNetwork(instance).longest_paths().earliest;
    for (const View view : {View::network, View::gantt}) {
      for (const double width : {100, 321, 1500}) {
        const std::string svg =
            render(instance, {.view = view, .starts = starts, .width = width, .height = width});
        EXPECT_EQ(side_of(svg, "width"), width);
        EXPECT_EQ(side_of(svg, "height"), width);
        EXPECT_EQ(occurrences(svg, view == View::gantt ? "class=\"activity" : "node activity"),
                  instance.size());
      }
    }
  }
  const Instance crowded(layers_of(14, 9, 1));
  const Starts starts = LagNetwork(crowded).longest_paths().earliest;
  EXPECT_THAT(render(crowded, {.starts = starts, .width = 640}), HasSubstr("of room: times"));
}

TEST(Fitting, LengthsHaveUnits) {
  for (const char* inch : {"96", "96px", "25.4mm", "2.54 CM", "1in", "72pt"}) {
    EXPECT_NEAR(parse_length(inch), 96, 1e-9) << inch;
  }
  for (const char* bad : {"", "cm", "-3", "1.2.3", "50%", "0"}) {
    EXPECT_THAT(error_of([&] { parse_length(bad); }), HasSubstr("mm, cm")) << bad;
  }
  EXPECT_THAT(error_of([] { chart_with({.width = 17}); }), HasSubstr("17cm"));
}

TEST(Fitting, AChartIsCropped) {
  const std::string svg = chart_with({.from = 2, .to = 6});
  EXPECT_THAT(svg, AllOf(HasSubstr("b: 3 to 7"), HasSubstr("c: 5 to 6"), Not(HasSubstr("a: 0")),
                         HasSubstr("from 2 to 6"), HasSubstr("2 of 5 activities")));
  EXPECT_EQ(occurrences(svg, "class=\"cut\""), 1U);
  EXPECT_THAT(chart_with({.from = 50}), HasSubstr("0 of 5 activities"));
  EXPECT_THAT(error_of([] { chart_with({.from = 4, .to = 4}); }), HasSubstr("must end after"));
  EXPECT_THAT(error_of([] { render(Instance(small_project()), {.to = 4}); }),
              HasSubstr("--view gantt"));
}

TEST(Fitting, AChartPacksItsRowsAndShowsItsLagsOnRequest) {
  const std::string plain = chart_with({});
  EXPECT_LT(side_of(chart_with({.rows = GanttRows::packed}), "height"), side_of(plain, "height"));
  EXPECT_EQ(occurrences(plain, "class=\"lag"), 0U);
  EXPECT_EQ(occurrences(chart_with({.lags = ShownLags::all}), "class=\"lag"), 6U);
  // s to a, a to b and b to t.
  EXPECT_EQ(occurrences(chart_with({.lags = ShownLags::tight}), "class=\"lag"), 3U);
}

}  // namespace
}  // namespace tauplus::testing
