#include "tests/drawing/pictures.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

std::string sample(const std::string& name) {
  return source_path("samples/" + name);
}

TEST(PictureText, NamesStayTextInBothViews) {
  InstanceData data = small_project();
  data.name = "</title><script>x</script>";
  data.resources[0].name = "<b>&amp;";
  data.activities[1].id = "\\N\"--><i>";
  data.activities[2].name = "&lt;\\n\x01\xff\\";
  data.activities[3].id = std::string(100000, 'W');
  data.activities[4].id = " ";
  const Instance instance(data);
  for (const View view : {View::network, View::gantt}) {
    RenderOptions options{.view = view, .starts = Starts{0, 0, 6, 4, 10}};
    const std::string svg = render(instance, options);
    EXPECT_THAT(svg, Not(AnyOf(HasSubstr("<script"), HasSubstr("<i>"), HasSubstr("<b>"))));
    EXPECT_THAT(svg, AllOf(HasSubstr("\\N&quot;"), HasSubstr("&amp;lt;\\n \ufffd\\")));
    EXPECT_LT(svg.size(), 30000U);
    // librsvg rejects XML that is not well formed.
    options.format = PictureFormat::png;
    EXPECT_THAT(render(instance, options), StartsWith("\x89PNG"));
  }
}

TEST(RenderCommand, WritesTheFormatThatTheNameAsksFor) {
  const ScratchFolder folder;
  for (const auto& [name, magic] : std::vector<std::pair<std::string, std::string>>{
           {"a.dot", "digraph"}, {"a.svg", "<svg"}, {"a.PNG", "\x89PNG"}, {"a.pdf", "%PDF"}}) {
    EXPECT_EQ(run_tauplus({"render", sample("example.yaml"), "-o", folder / name}).status, 0);
    EXPECT_THAT(file_content(folder / name), StartsWith(magic));
  }
}

TEST(RenderCommand, DrawsAnInvalidScheduleAndSaysSo) {
  const Outcome run = run_tauplus({"render", sample("example.yaml"), "-o", "-", "--view", "gantt",
                                   "--schedule", sample("example.broken.csv")});
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.out, HasSubstr("class=\"overload\""));
  EXPECT_THAT(run.err, HasSubstr("invalid"));
}

TEST(RenderCommand, ReadsAScheduleAsItIsTold) {
  const Outcome run = run_tauplus({"render", sample("example.yaml"), "-o", "-", "--view", "gantt",
                                   "--schedule", "-", "--columns", "start,id", "--ids", "own"},
                                  "9 2\n4 3\n");
  EXPECT_THAT(run.out, HasSubstr("2 excavate: 9 to 12")) << run.err;
}

TEST(RenderCommand, LeavesTheOutputAloneOnBadUsage) {
  const ScratchFolder folder;
  const std::string kept = folder.write("kept.svg", "old");
  const Outcome run =
      run_tauplus({"render", sample("example.yaml"), "-o", kept, "--view", "gantt"});
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("--schedule"));
  EXPECT_EQ(file_content(kept), "old");
  EXPECT_THAT(run_tauplus({"render", sample("example.yaml"), "-o", folder / "a.gif"}).err,
              HasSubstr("dot, svg, png or pdf"));
}

TEST(RenderCommand, DrawsTheModesThatTheScheduleStates) {
  const ScratchFolder folder;
  const std::string instance = folder.write("modes.mm", R"(jobs (incl. supersource/sink ):  3
RESOURCES
  - renewable                 :  1   R
  - nonrenewable              :  1   N
  - doubly constrained        :  0   D
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          1           2
   2        2          1           3
   3        1          0
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  N 1
  1      1     0       0    0
  2      1     2       1    9
         2     7       1    1
  3      1     0       0    0
RESOURCEAVAILABILITIES:
  R 1  N 1
    1    5
)");
  const auto chart = [&](const std::string& mode) {
    return run_tauplus({"render", instance, "-o", "-", "--view", "gantt", "--schedule", "-"},
                       R"({"starts": {"1": 0, "2": 0, "3": 7}, "modes": {"2": )" + mode + "}}")
        .out;
  };
  EXPECT_THAT(chart("2"), AllOf(HasSubstr("2: 0 to 7"), HasSubstr(" valid schedule")));
  EXPECT_THAT(chart("1"), AllOf(HasSubstr("2: 0 to 2"), HasSubstr("N1")));
  EXPECT_THAT(chart("-3"), HasSubstr("invalid schedule"));
}

TEST(RenderCommand, ExplainsAnInstanceWithoutASchedule) {
  const ScratchFolder folder;
  const std::string instance = folder.write("stuck.json", R"({"format": "tauplus-instance",
    "version": 1, "activities": [{"id": 1, "duration": 1}, {"id": 2, "duration": 5},
    {"id": 3, "duration": 1}, {"id": 4, "duration": 1}], "lags": [{"from": 1, "to": 2},
    {"from": 2, "to": 3}, {"from": 1, "to": 3, "within": 2}, {"from": 3, "to": 4}]})");
  const Outcome run = run_tauplus({"render", instance, "-o", "-", "--explain"});
  EXPECT_EQ(occurrences(run.out, "activity explained"), 3U) << run.err;
  EXPECT_EQ(occurrences(run.out, " explained\""), 6U);
  EXPECT_THAT(run_tauplus({"render", sample("example.yaml"), "-o", "-", "--explain"}).err,
              HasSubstr("has a schedule"));
}

}  // namespace
}  // namespace tauplus::testing
