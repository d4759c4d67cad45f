#include <gmock/gmock.h>

#include "formats/schedule/schedule_io.hpp"
#include "model/error.hpp"
#include "tests/support/environment.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

using ::testing::HasSubstr;

/// A source, four activities and a sink, with the schedule 0, 0, 2, 5, 2, 9.
Instance six_activities() {
  return Instance({.name = "six",
                   .activities = {{"1", 0},
                                  {"2", 2, {}, "dig"},
                                  {"3", 3, {}, "pour slab"},
                                  {"4", 4, {}, "frame"},
                                  {"5", 1, {}, "wire"},
                                  {"6", 0}},
                   .lags = {{0, 1}, {1, 2}, {2, 3}, {1, 4}, {3, 5}, {4, 5}}});
}

/// The starts and the kinds of violation, or the error.
std::string reading_of(const std::string& text, const ScheduleOptions& options = {}) {
  const Instance instance = six_activities();
  try {
    const StatedSchedule stated = read_schedule(decode_source("file", text), instance, options);
    if (!stated.has_starts()) return std::string(to_string(stated.status.value()));
    std::string result;
    for (const auto& start : stated_starts(instance, stated))
      result += start ? std::to_string(*start) : "?";
    for (const Violation& v : validate(instance, stated).violations)
      result += " " + std::string(to_string(v.kind));
    return result;
  } catch (const Error& error) {
    return error.what();
  }
}

void expect_readings(const std::string& expected, std::initializer_list<const char*> texts) {
  for (const char* text : texts) EXPECT_EQ(reading_of(text), expected) << text;
}

// The formatter splits the longer files into several literals.
// NOLINTBEGIN(bugprone-suspicious-missing-comma)
TEST(ScheduleForms, Tables) {
  expect_readings(
      "002529",
      {
          "activity,start\n1,0\n2,0\n3,2\n4,5\n5,2\n6,9\n",
          "sep=;\nMy plan;;\n;;\nSTART TIME;Job ID;\n0,0;2;\n2,0;3;\n5,0;4;\n2,0;5;\n;;\n",
          "Start times, run 3\ntask\tbegin\tend\n2\t0\t2\n3\t2\t5\n4\t5\t9\n5\t2\t3\n",
          ",job,start\n0,6,9\n1,5,2\n2,4,5\n3,3,2\n4,2,0\n5,1,0\n",
          ",0\n0,0\n1,0\n2,2\n3,5\n4,2\n5,9\n",
          "start\n0\n0\n2\n5\n2\n9\n",
          "start,job\n# sorted\n0,2\n2,3\n2,5\n5,4\n",
          "task mode start\n2 0 0\n3 0 2\n4 0 5\n5 0 2\nNodes explored: 12\n",
          "   job  start\n0    2      0\n1    3      2\n2    4      5\n3    5      2\n",
          "\"\",\"id\",\"start\"\n\"1\",\"2\",0\n\"2\",\"3\",2\n\"3\",\"4\",5\n\"4\",\"5\",2\n",
          "| Job | Start |\n|---|---|\n| 2 | 0 |\n| 3 | 2 |\n| 4 | 5 |\n| 5 | 2 |\n",
          "Job Nr Start Time End Time\n2 0 2\n3 2 5\n4 5 9\n5 2 3\nMakespan: 9\n",
          "# id start finish\n2 0 2\n3 2 5\n4 5 9\n5 2 3\n",
          "name,start,note\nDig,0,\"a, b\"\npour "
          "slab,2,\"two\nlines\"\nframe,5,\nwire,2,\nTotal,9,\n",
          "id,name,start\n2,total dig,0\n3,b,1.9999999\n4,c,5.0\n5,d,2e0\n",
          "job,finish\n2,2\n3,5\n4,9\n5,3\n",
          "job,latest start,start\n2,0,0\n3,2,2\n4,5,5\n5,8,2\n",
          "\"id,start\"\n\"2,0\"\n\"3,2\"\n\"4,5\"\n\"5,2\"\n",
          "op,start\nA5,2\nA2,0\nA3,2\nA4,5\n",
          "job\t\tstart\n2\t\t0\n3\t\t2\n4\t\t5\n5\t\t2\n",
      });
}

TEST(ScheduleForms, NumbersWithoutAHeader) {
  expect_readings("002529", {
                                "6\n1 0\n2 0\n3 2\n4 5\n5 2\n6 9\n",
                                "6 9\n1 0\n2 0\n3 2\n4 5\n5 2\n6 9\n",
                                "Solved in 3 s\n6 2\nseed 7\nStart times\n----------\n1: 0\n2: "
                                "0\n3: 2\n4: 5\n5: 2\n6: 9\n9\n",
                                "Job 2: 0\nJob 3: 2\nJob 4: 5\nJob 5: 2\n",
                                "dig,0\npour slab,2\nframe,5\nwire,2\n",
                                "0 0 2 5 2 9",
                                "Start times of the schedule\n0,0,2,5,2,9\n",
                                "6 3\n4 4 4\n1 0\n2 0\n3 2\n4 5\n5 2\n6 9\n9 0.02\n",
                                "0;2;5;2\n",
                                "[0 0 2 5\n 2 9]\n",
                                "[0. 0. 2. 5. 2. 9.]\n",
                                "6\n0\n0\n2\n5\n2\n9\n",
                                "0.0e+00\n0.0e+00\n2.0e+00\n5.0e+00\n2.0e+00\n9.0e+00\n",
                                "input/six.sm\n6\t5\t4\t3\t2\t1\t\n9\t2\t5\t2\t0\t0\t\n",
                                ",1,2,3,4,5,6\n0,0,0,2,5,2,9\n",
                                "[(2, 0), (3, 2), (4, 5), (5, 2)]\n",
                            });
}

TEST(ScheduleForms, NamedListsAndWordedLines) {
  expect_readings(
      "002529",
      {
          "Makespan: 9\nStart times: 0 0 2 5 2 9\n",
          "job,5,4,3,2\nstart,2,5,2,0\nend,3,9,5,2\n",
          ",5,4,3,2\nstart,2,5,2,0\n",
          "Order: 1 2 3 5 4 6\nStarts:\n0, 0, 2, 5, 2, 9\n",
          "s = array1d(1..6, [0, 0, 2,\n 5, 2, 9]);\nobjective = 9;\n",
          "Schedule: {2: 0, 3: 2, 4: 5, 5: 2}\n",
          "Task 2 starts at 0\nTask 3 starts at 2\nTask 4 starts at 5\nTask 5 starts at 2\n",
          "job=2 end=2 start=0\njob=3 end=5 start=2\njob=4 end=9 start=5\njob=5 end=3 start=2\n",
          "s[2] = 0\ns[3] = 2\ns[4] = 5\ns[5] = 2\n",
      });
}

TEST(ScheduleForms, Documents) {
  expect_readings(
      "002529",
      {
          R"({"starts": {"1": 0, "2": 0, "3": 2, "4": 5, "5": 2, "6": 9}, "makespan": 9})",
          R"({"2": 0, "3": 2, "4": 5.0, "5": "2", "makespan": 9})",
          "[0, 0, 2, 5, 2, 9]",
          "[[2, 0], [3, 2], [4, 5], [5, 2]]",
          "{2: 0, '3': 2, 4: 5, 5: 2}",
          R"({"result": {"makespan": 9, "schedule": [0, 2, 5, 2]}, "time": 0.5})",
          R"([{"taskId": 5, "startDay": 2}, {"taskId": 2, "startDay": 0}, {"taskId": 3, "startDay": 2}, {"taskId": 4, "startDay": 5}])",
          R"({"2": {"start": 0}, "3": {"start": 2}, "4": {"start": 5}, "5": {"start": 2}})",
          R"({"job": {"0": 5, "1": 4, "2": 3, "3": 2}, "start": {"0": 2, "1": 5, "2": 2, "3": 0}})",
          R"({"columns": ["job", "start"], "index": [0, 1, 2, 3], "data": [[5, 2], [4, 5], [3, 2], [2, 0]]})",
          R"({"ids": [5, 4, 3, 2], "start_times": [2, 5, 2, 0]})",
          "{\"job\": 2, \"start\": 0}\n{\"job\": 3, \"start\": 2}\n{\"job\": 4, \"start\": "
          "5}\n{\"job\": 5, \"start\": 2}\n",
          "starts:\n  2: 0\n  3: 2\n  4: 5\n  5: 2\n",
      });
}

TEST(ScheduleForms, SolverOutput) {
  expect_readings(
      "002529",
      {
          "start = [0, 0, 3, 6, 2, 10];\nmakespan = 10;\n----------\nstart = [0, 0, 2, 5, 2, "
          "9];\nmakespan = 9;\n% time elapsed: 0.1 s\n----------\n==========\n",
          "start = [0: 0, 1: 0, 2: 2, 3: 5, 4: 2, 5: 9];\n----------\nstart = [0: 0, 1",
          "{\n \"start\" : [0, 0, 2, 5, 2, 9]\n}\n% time\n----------\n",
          R"({"type": "solution", "output": {"dzn": "start = [0, 0, 2, 5, 2, 9];\n"}})",
          "Stopped on time - objective value 12\n 0 makespan 12 0\n 1 x_1_0 1 0\n 2 x_2_0 1 0\n 3 "
          "x_2_1 1e-12 0\n 4 x_3_2 0.9999999 0\n 5 x_4_5 1 0\n 6 x_5_2 1 0\n 7 x_6_9 1 0\n",
          "Model status\nOptimal\n\n# Primal solution values\nFeasible\n# Columns 7\nmakespan "
          "9\nx_1_0 1\nx_2_0 1\nx_3_2 1\nx_4_5 1\nx_5_2 1\nx_6_9 1\n# Dual solution values\nx_1_0 "
          "0.5\n",
          "Columns\n 0 0 1 1 Integer x_1_0\n 1 0 1 1 Integer x_2_0\n 2 0 1 -0 Integer x_2_1\n 3 0 "
          "1 1 Integer x_3_2\n 4 0 1 1 Integer x_4_5\n 5 0 1 1 Integer x_5_2\n 6 0 1 1 Integer "
          "x_6_9\nModel status: Optimal\n",
          "ID;Type;Value;Time;Solution\nsix.sm;lower "
          "bound;8;1\nsix.sm;heuristic;9;1;1;1;1;1;0;0;2;5;2;9\n",
      });
  expect_readings(
      "infeasible",
      {"=====UNSATISFIABLE=====\n", "Infeasible - objective value 3\n** 1 x_1_0 2 0\n",
       "Model status\nInfeasible\n", R"({"status": "infeasible"})", "Status: INFEASIBLE\n"});
  expect_readings("unknown", {"=====UNKNOWN=====\n", R"({"status": "unknown", "starts": {}})",
                              "Stopped on time (no integer solution - continuous used) - objective "
                              "value 3\n 1 x_1_0 0.5 0\n"});
}

TEST(ScheduleForms, WhatProgramsPrint) {
  expect_readings(
      "002529",
      {
          "{2: np.int64(0), 3: np.int64(2), 4: np.int64(5), 5: np.float64(2.0)}",
          "starts = array([0, 0, 2, 5,\n  2, 9], dtype=int32)\n",
          "┌─┬─┐\n│ Job │ Start │\n├─┼─┤\n│ 2 │ 0 │\n│ 3 │ 2 │\n│ 4 │ 5 │\n│ 5 │ 2 │\n└─┴─┘\n",
          "id,start\n２,0\n3,２\n4,5\n5,2\n",
          "Job 2: 0-2\nJob 3: 2 -> 5\nJob 4: [5, 9)\nJob 5: 2 - 3\n",
          "Task 2 from 0 to 2\nTask 3 from 2 to 5\nTask 4 from 5 to 9\nTask 5 from 2 to 3\n",
          "Job 2 scheduled at 0\nJob 3 scheduled at 2\nJob 4 scheduled at 5\nJob 5 scheduled at "
          "2\n",
          "task,start\nSource,0\n2,0\n3,2\n4,5\n5,2\nEnd,9\n",
          "x_0_0 = 1.0\nx_1_0 = 1.0\nx_2_2 = 1.0\nx_3_5 = 1.0\nx_4_2 = 1.0\nx_5_9 = 1.0\n",
          "mode,start\n0,0\n1,0\n2,2\n3,5\n4,2\n5,9\n",
      });
}

TEST(ScheduleForms, TablesOfManyInstancesGiveTheOneNamed) {
  expect_readings(
      "002529",
      {
          "Value;Solution;ID;Type\n7;0 1 2 3;ten;optimal\n9;0 2 5 2;six;optimal\n",
          "ID;Type;Value;Time;Author;Solution\nsix;optimal;9;1;me;0;0;2;5;2;9\n",
          "file,starts,makespan\nten.sm,0,1,2,3,7\nsix.sm,0,0,2,5,2,9,9\n",
          "instance,makespan,schedule\nten,,[]\nsix,9,\"[0, 0, 2, 5, 2, 9]\"\n",
          "instance,schedule\nsix,\"{5: 2, 4: 5, 3: 2, 2: 0}\"\n",
          "instance,job,start\nten,2,7\nsix,2,0\nsix,3,2\nten,3,7\nsix,4,5\nsix,5,2\n",
          "instance job start\nten 2 7\ninstance job start\nsix 2 0\nsix 3 2\nsix 4 5\nsix 5 2\n",
          "instance,job,start\nten,2,7\nsix,2,0\n,3,2\n,4,5\n,5,2\n",
          "id,value,starts\n2,7,0\n3,7,2\n4,7,5\n5,7,2\n",
      });
  EXPECT_THAT(reading_of("instance,seed,job,start\nsix,1,2,0\nsix,2,2,0\n"),
              HasSubstr("a table of 2 schedules"));
  EXPECT_THAT(reading_of("instance,job,start\nten,2,0\nsix,2,0.5\n"), HasSubstr("file:3:"));
  EXPECT_THAT(reading_of("instance,solution\nsix,1 2 3 5 4 6\n"), HasSubstr("order"));
}

// NOLINTEND(bugprone-suspicious-missing-comma)

TEST(ScheduleForms, NumberingFollowsTheIdsAndNotTheVerdict) {
  expect_readings("002529", {"0 0\n1 0\n2 2\n3 5\n4 2\n5 9\n", "1 0\n2 2\n3 5\n4 2\n",
                             "0 0\n1 2\n2 5\n3 2\n", "1 0\n2 0\n3 2\n4 5\n5 2\n"});
  // Counted from 0 these would be valid.
  EXPECT_EQ(reading_of("1 0\n2 2\n3 5\n4 2\n5 9\n"), "0252910 after");
  EXPECT_EQ(reading_of("1 0\n2 2\n3 5\n4 2\n5 9\n", {.ids = Numbering::from_0}), "002529");
  EXPECT_THAT(reading_of("1 1\n2 3\n3 6\n4 0\n5 10\n"), HasSubstr("--ids"));
  EXPECT_EQ(reading_of("0 0\n1 0\n2 2\n4 2\n5 9\n"), "002?29 missing");
  EXPECT_EQ(reading_of("id,start\n1,0\n2,0\n3,2\n"), "002??0 missing missing");
}

TEST(ScheduleForms, FaultsReachTheValidator) {
  expect_readings("002529 claim",
                  {"Makespan: 8\n0 0 2 5 2 9\n", "id,start\n2,0\n3,2\n4,5\n5,2\nmakespan,10\n",
                   R"({"makespan": 8, "starts": [0, 2, 5, 2]})", "1;optimal;8;0;0;0;2;5;2;9\n",
                   "id,start,makespan\n2,0,8\n3,2,8\n4,5,8\n5,2,8\n"});
  expect_readings("002529 duration", {"id,start,end\n2,0,2\n3,2,5\n4,5,9\n5,2,4\n"});
  expect_readings("002529 unknown", {"id,start\n2,0\n3,2\n4,5\n5,2\nghost,1\n",
                                     "id,start\n2,0\n3,2\n4,5\n5,2\n7,1\n"});
  expect_readings("002529 duplicate", {"2 0\n3 2\n4 5\n5 2\n3 7\n",
                                       R"({"starts": {"2": 0, "3": 2, "4": 5, "5": 2, "5": 2}})"});
  expect_readings("0025?9 missing",
                  {"id,start\n2,0\n3,2\n4,5\n5,NaN\n", "id,start\n2,0\n3,2\n4,5\n5,\n"});
}

TEST(ScheduleForms, AStatedMakespanIsFoundWhereverItStands) {
  expect_readings("002529 claim",
                  {"Makespan (days): 8\n0 0 2 5 2 9\n",
                   "name,makespan\nsix,8\n\nid,start\n2,0\n3,2\n4,5\n5,2\n",
                   "Makespan: 8\ninstance,id,start\nsix,2,0\nsix,3,2\nsix,4,5\nsix,5,2\n",
                   "instance,starts,makespan\nsix,0 2 5 2,8\n",
                   R"({"final_makespan": 8, "starts": [0, 2, 5, 2]})",
                   R"({"best_makespan": 8, "best_schedule": [0, 2, 5, 2]})",
                   R"({"summary": {"makespan": 8}, "starts": [0, 2, 5, 2]})"});
  // This may be the best that anyone knows.
  EXPECT_EQ(reading_of(R"({"best_makespan": 8, "starts": [0, 2, 5, 2]})"), "002529");
}

std::string modes_of(const std::string& text) {
  std::string modes;
  for (const auto& entry : read_schedule({"file", text}, six_activities()).activities)
    modes += entry.mode ? std::to_string(*entry.mode) : "?";
  return modes;
}

TEST(ScheduleForms, ModesCountFromZeroOnlyWhereManyAreZero) {
  const std::string starts = "start = [0, 0, 2, 5, 2, 9]\n";
  EXPECT_EQ(modes_of(starts + "mode = [0, 0, 2, 0, 0, 0]"), "?1311?");
  EXPECT_EQ(modes_of(starts + "mode = [0, 1, 2, 0, 1, 0]"), "?1201?");
  EXPECT_EQ(modes_of(starts + "mode = [1, 0, 2, 0, 0, 1]"), "102001");
}

TEST(ScheduleForms, ModesApartFromTheStartsFollowTheInstance) {
  for (const char* text :
       {"job,mode_index,start\n5,2,2\n4,1,5\n3,3,2\n2,3,0\n",
        "Modes: 3 3 1 2\njob,start\n5,2\n4,5\n3,2\n2,0\n",
        R"({"mode_list": [3, 3, 1, 2], "starts": {"5": 2, "4": 5, "3": 2, "2": 0}})",
        R"({"modes": [3, 3, 1, 2], "schedule": [[5, 2], [4, 5], [3, 2], [2, 0]]})",
        R"({"schedule": [0, 2, 5, 2], "mode_assignment": {"5": 2, "4": 1, "3": 3, "2": 3}})"}) {
    EXPECT_EQ(modes_of(text), "?3312?") << text;
  }
}

TEST(ScheduleForms, ARenumberingThatCouldBeACutFileSaysSo) {
  const Source source{"file", "1 0\n2 0\n3 2\n4 5\n"};
  EXPECT_THAT(read_schedule(source, six_activities()).read_as, HasSubstr("use --ids own"));
  EXPECT_EQ(reading_of(source.text, {.ids = Numbering::own}), "0025?9 missing");
}

TEST(ScheduleForms, RefusalsNameTheCauseOrTheOption) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"id,start\n2,0\n3,2.5\n", "file:3: found '2.5'"},
      {"id;start\n2;0\n3;1,000\n", "thousands"},
      {"id,start\n2,0\n3,99999999999999999999\n", "10^15"},
      {"id,start\n2,0\n3,2,5\n", "file:3: found 3 cells"},
      {"1 0\n2 0\n3 two\n4 5\n5 2\n6 9\n", "file:3"},
      {"1 0\n2 0\n3 2\n4 5\n5 2\n6 nine\n", "file:6"},
      {"2 0 2\n3 2 5\n4 5 9\n5 2 3\n", "--columns"},
      {"0 1\n0 2\n2 3\n5 4\n2 5\n9 6\n", "--columns start,id"},
      {"job,duration\n2,2\n3,3\n4,4\n5,1\n", "expected a column of starts"},
      {"1 2 3 5 4 6\n", "order"},
      {"Finish times\n2 2\n3 5\n4 9\n5 3\n", "--columns id,finish"},
      {R"({"sequence": [2, 5, 3, 4], "starts": [0, 2, 2, 5]})", "--id-field"},
      {"0 0 2 5 2\n", "--omitted"},
      {"0 0 2\n", "expected 6"},
      {"id,start,begin\n2,0,0\n", "--start-field"},
      {"id,job,start\n2,3,0\n3,2,2\n4,4,5\n5,5,2\n", "--id-field"},
      {"[0, 0, 2, 5", "file:1"},
      {"Optimal - objective value 3\n 1 x_1_0 0.5 0\n", "no integer solution"},
      {R"({"format": "tauplus-instance"})", "expected a schedule"},
      {"\n", "empty"}};
  for (const auto& [text, cause] : cases) EXPECT_THAT(reading_of(text), HasSubstr(cause)) << text;
}

TEST(ScheduleForms, OptionsSettleReadings) {
  EXPECT_EQ(reading_of("0 0 2 5 2", {.omitted = OmittedDummy::sink}), "002529");
  EXPECT_EQ(reading_of("0 2 5 2 9", {.omitted = OmittedDummy::source}), "002529");
  EXPECT_EQ(reading_of("a b c\n2 7 0\n3 7 2\n4 7 5\n5 7 2\n",
                       {.columns = parse_schedule_columns("id,-,start")}),
            "002529");
  EXPECT_EQ(
      reading_of("k,es,ls\n5,2,8\n2,0,0\n3,2,2\n4,5,5\n", {.id_field = "k", .start_field = "ES"}),
      "002529");
}

TEST(ScheduleForms, WhatIsWrittenReadsBack) {
  const Instance instance({.activities = {{"=1+1", 1},
                                          {"a,\"b\"", 1},
                                          {"start", 1},
                                          {"007", 1},
                                          {"-3", 1},
                                          {"#4", 1},
                                          {"total", 1},
                                          {"x_1_2", 1},
                                          {"é\nf", 1}}});
  const Starts starts{3, max_start - 1, 0, 7, 7, 1, 2, 5, 8};
  const Solution solution{.status = Status::feasible, .starts = starts, .lower_bound = 1};
  for (const std::string& text :
       {write_schedule(instance, solution), write_schedule_csv(instance, solution)}) {
    EXPECT_EQ(complete_starts(instance, read_schedule({"file", text}, instance)), starts) << text;
  }
  const Explanation why{.lags = {{1, false}}, .activities = {2}, .sentences = {"a \"b\""}};
  const std::string none =
      write_schedule(six_activities(), {.status = Status::infeasible, .explanation = why});
  EXPECT_THAT(none, HasSubstr(R"("lags": [{"from": 2, "to": 3, "after": 0}])"));
  EXPECT_EQ(reading_of(none), "infeasible");
}

}  // namespace
}  // namespace tauplus::testing
