#include <fmt/format.h>

#include "tests/schedules/verdicts.hpp"

namespace tauplus::testing {
namespace {

TEST(Layouts, WhatSolversAndTheirWrappersPrint) {
  for (const char* text : {
           "[1] 0 0 2 5 2 9\n",
           "S =\n Columns 1 through 4\n 0 0 2 5\n Columns 5 through 6\n 2 9\n",
           "9:00:01 job 2 start 0\n9:00:01 job 3 start 2\n9:00:02 INFO job 4 start 5\n9:00:03 job "
           "5 start 2",
           "[1] \"done\"\n[1] 0 0 2 5\n[5] 2 9\n",
           "[Task(start=0, end=2), Task(start=2, end=5), Task(start=5, end=9), Task(start=2, "
           "end=3)]",
           "Task(r=[0], start=0)\nTask(r=[], start=2)\nTask(r=[0], start=5)\nTask(r=[0], "
           "start=2)\n",
           "Best: {2: {'start': 0}, 3: {'start': 2},\n 4: {'start': 5}, 5: {'start': 2}}\n",
           "v <instantiation> <list> z s[] </list> <values> 9 0x2 2 5 2 9 </values> "
           "</instantiation>",
           "\x1b[32mjob,start\x1b[0m\n2,0\n3,2\n4,5\n5,2\n",
       }) {
    EXPECT_EQ(verdict_on(text), "valid 9") << text;
  }
}

TEST(Layouts, ModesAsSolversNumberThem) {
  const auto verdict = [](const std::string& text) {
    return verdict_on(text, {}, house_with_modes());
  };
  const std::string starts = "start = [0, 0, 2, 5, 2, 9];\n";
  EXPECT_EQ(verdict(starts + "mode = [0, 2, 4, 6, 8, 9];\n"), "valid 9");
  EXPECT_EQ(verdict(starts + "chosen = [1, 0, 1, 0, 1, 0, 1, 0, 1, 1];\n"), "valid 9");
  EXPECT_THAT(verdict(starts + "mrun = [1, 1, 1, 0, 1, 0, 1, 0, 1, 1];\n"),
              is_refusal_with("two modes chosen for activity 2"));
  std::string intervals;
  for (const auto& [id, start] : {std::pair{2, 0}, {3, 2}, {4, 5}, {5, 2}})
    intervals += fmt::format("T{0}_0: absent\nT{0}_1: (start={1})\n", id, start);
  EXPECT_EQ(verdict(intervals), "valid 9");
}

TEST(Layouts, AListInAnotherOrderIsNotCalledInvalid) {
  InstanceData chain;
  for (std::size_t j = 0; j < 12; ++j) {
    chain.activities.push_back({std::to_string(j + 1), 1});
    if (j > 0) chain.lags.push_back({j - 1, j});
  }
  EXPECT_THAT(verdict_on("0 9 10 11 1 2 3 4 5 6 7 9", {}, MultiModeInstance(Instance(chain))),
              ::testing::StartsWith("invalid"));
  EXPECT_THAT(verdict_on("0 19 20 21 1 2 3 4 5 6 7 8", {}, MultiModeInstance(Instance(chain))),
              is_refusal_with("sorted as text"));
}

std::string with_pattern(const std::string& pattern, const std::string& text,
                         const MultiModeInstance& instance = house()) {
  return verdict_on(text, {.schedule = {.pattern = pattern}}, instance);
}

TEST(Patterns, ReadAnyLines) {
  EXPECT_EQ(
      with_pattern("job {id} at {start}",
                   "4 jobs 7\n[1] job 2 at 0.\njob  3  at 2 (7)\n# job 4 at 5\njob wire at 2.0\n"),
      "valid 9");
  EXPECT_EQ(with_pattern("start({id},{start})", "start(2,0) start(3,2) start(4,5) start(5,2)"),
            "valid 9");
  EXPECT_EQ(with_pattern("<1 {start} {finish} {}>", "[<1 0 2 2> <1 2 5 3> <1 5 9 4> <1 2 3 1>]"),
            "valid 9");
  EXPECT_EQ(with_pattern("{id},{start}", "2,0,3,7\n3,2,4,7\n4,5,5,7\n5,2,6,7\n"), "valid 9");
  EXPECT_EQ(
      with_pattern("{id} {} ends {finish} in m{mode}",
                   "2 of us ends 2 in m2\n3 b ends 5 in m2\n4 c ends 9 in m2\n5 d ends 3 in m2\n",
                   house_with_modes()),
      "valid 9");
  EXPECT_EQ(with_pattern("{id}@{start}", "2@0 3@2 4@5 5@2 4@4"), "invalid duplicate");
}

TEST(Patterns, ThatCannotWorkAreRefused) {
  EXPECT_THAT(with_pattern("{id}", "2"), is_refusal_with("{start} or {finish}"));
  EXPECT_THAT(with_pattern("{job} {start}", "2 0"), is_refusal_with("each of {id}"));
  EXPECT_THAT(with_pattern("{id}{start}", "2 0"), is_refusal_with("between"));
  EXPECT_THAT(with_pattern("job {id} {start}", "jobs 4"), is_refusal_with("no line like"));
  for (const char* time : {"2.5", "1,200", "12:30"}) {
    EXPECT_THAT(with_pattern("{id} at {start}", std::string("2 at 0\n3 at ") + time),
                is_refusal_with(fmt::format("file:2: found '{}'", time)));
  }
}

}  // namespace
}  // namespace tauplus::testing
