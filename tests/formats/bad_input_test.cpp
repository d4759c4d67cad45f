#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

struct Fault {
  std::string from, to, message;
};

void expect_refusals(const std::string& format, const std::vector<Fault>& faults) {
  for (const Fault& fault : faults) {
    EXPECT_THAT(refusal(replaced(example(format), fault.from, fault.to)), HasSubstr(fault.message));
  }
}

TEST(BadInput, Psplib) {
  expect_refusals(
      "sm",
      {
          {"2           2   3", "2 2 9", "shed:19: found the unknown successor 9"},
          {"2           2   3", "3 2 3", "shed:19: found 2 successors of job 1, expected 3"},
          {"   4        1          1           5\n", "3 1 1 5\n", "shed:22: found a duplicate row"},
          {"   4        1          1           5\n", "", "no precedence row for job 4"},
          {"  4      1     2 ", "  3      1     2 ", "shed:31: found the duplicate id '3'"},
          {"  4      1     2       1    7\n", "", "unknown successor 4"},
          {"1     3       2", "1     3.5     2", "shed:29: found '3.5', expected a whole number"},
          {"1     3       2", "1     -3      2", "shed:29: found the duration -3"},
          {"1     3       2", "1 99999999999999999999 2", "shed:29: found the number"},
          {"1     3       2", "1 1000000001 2", "expected 0 to 1000000000"},
          {"1     3       2", "1     3", "shed:29: found 4 numbers, expected 5"},
          {":  9\n", ":  9.5\n", "shed:7: found '9.5', expected a whole number for the horizon"},
          {":  9\n", ":  99999999999\n", "overflows"},
          {"    4   12\n", "    4   12\n 1 1\n", "shed:37: found data left over"},
          {"    4   12\n", "    4   12\nCOSTS:\n", "no data left over"},
          {"    4   12\n", "    4\n", "found 1 availabilities"},
          {"R 2", "D 1", "doubly constrained"},
          {"REQUESTS/DURATIONS:", "SETUP TIMES:",
           "expected a row of numbers or the heading REQUESTS"},
      });
  expect_refusals(
      "mm",
      {
          {"         2     5       1    2\n", "", "found 2 modes for job 2, expected 1"},
          {"         2     5 ", "         3     5 ", "found mode 3, expected mode 2 of job 2"},
      });
  expect_refusals("smt", {
                             {"10   0  10   5", "10   0  10",
                              "shed:32: found 3 requests of job 3 for resource 2"},
                             {"12  12\n", "12\n", "found 8 availabilities"},
                         });
}

TEST(BadInput, Patterson) {
  expect_refusals(
      "rcp", {
                 {"0 1 4", "0 1 6", "shed:4: found the unknown successor 6 of activity 2"},
                 {"0 1 4", "0 1 4 5", "shed:4: found too many or too few numbers for activity 2"},
                 {"0 0 0 0\n", "0 0 0 0\n7\n", "shed:8: found data left over"},
                 {"0 0 0 0\n", "0 0 0 0\n0.25 0.5\n", "shed:8: found data left over"},
                 {"5 2\n", "5 2 1\n", "storage"},
                 {"5 2\n", "2000000000 2\n", "expected 1 to 5000000 (the limit)"},
                 {"5 2\n", "4000000 2\n", "the duration and requests of activity 6"},
                 {"0 1 4", "0 19000000 4", "truncated"},
             });
}

TEST(BadInput, ProgenMax) {
  expect_refusals("sch", {
                             {"3 2 0 0", "3 2 0 0 19", "resource investment"},
                             {"3 2 0 0", "4000000 2 0 0", "expected the successors of activity 5"},
                             {"[3]", "[3 4]", "lags that depend on modes"},
                             {"[2] [-5]", "[2]", "shed:5: found 5 numbers and 1 lags"},
                             {"3 [3]", "3", "shed:3: found 4 numbers and 0 lags"},
                             {"3 [3]", "8 [3]", "unknown successor 8"},
                             {"7\n4 1 0 0 0\n4 12\n", "-7\n4 1 0 0 0\n0 0\n4 12\n", "inventory"},
                             {"4 12\n", "4 12\n1 1\n", "left over"},
                         });
}

TEST(BadInput, MiniZincData) {
  expect_refusals(
      "dzn",
      {
          {"n_tasks = 5", "n_tasks = 4000000", "shed:4: found 5 numbers in d, expected 4000000"},
          {"0, 2, 3, 1, 0\n      | 0,", "0, 2, 3, 1, 0, 0\n |", "found a row of 6 numbers in rr"},
          {"{ 4 }", "{ 9 }", "unknown successor 9"},
          {"{ 4 }", "1..2000000000", "(the limit)"},
          {"{ 4 }, ", "", "found 4 sets in suc"},
          {"n_res = 2;", "n_res = 2; n_res = 2;", "duplicate assignment"},
          {"n_res = 2;", "n_res = 2; n_skills = 3;", "another problem's model"},
          {"4, 12", "4 12", "shed:2: found '4', expected a whole number, ',' or ']'"},
      });
}

TEST(BadInput, Json) {
  expect_refusals(
      "json",
      {
          {"\"horizon\"", "\"horzion\"", "did you mean 'horizon'?"},
          {"\"horizon\": 60", "\"horizon\": 6, \"Horizon\": 7", "shed:5: found the duplicate key"},
          {"\"within\"", "\"before\"", "shed:17: found the unknown key 'before' in a lag"},
          {"\"within\": 4", "\"within\": -2", "for within, expected a whole number from -1"},
          {"\"duration\": 3", "\"duration\": 4", "shed:12: found 3 values for a request"},
          {"\"duration\": 40", "\"duration\": 1e30", "shed:13: found '1e30' for the duration"},
          {"\"duration\": 40", "\"duration\": \"40\"", "found the text '40'"},
          {", \"duration\": 0", "", "shed:11: found an activity without 'duration'"},
          {"\"id\": 3", "\"id\": \"1\"", "shed:13: found the duplicate id '1'"},
          {"\"to\": 3", "\"to\": 4", "shed:17: found a lag with the unknown activity '4'"},
          {"\"crew\": 1", "\"crow\": 1",
           "shed:13: found a request for the unknown resource 'crow'"},
          {"[5, 7], [8", "[8, 7], [8", "steps that start at 0 and ascend"},
          {"\"version\": 1", "\"version\": 3", "for the version, expected 1 or 2"},
          {"tauplus-instance", "tauplus-schedule", "found the format 'tauplus-schedule'"},
      });
}

TEST(BadInput, AnIdThatMatchesTwoInOtherLetterCase) {
  EXPECT_THAT(refusal("activities: [{id: ab, duration: 1}, {id: AB, duration: 1}]\n"
                      "lags: [{from: ab, to: Ab}]"),
              HasSubstr("unknown activity 'Ab'"));
}

TEST(BadInput, WhatIsNoInstanceAtAll) {
  EXPECT_THAT(refusal(" \n"), HasSubstr("empty file"));
  EXPECT_THAT(refusal("\n<html>"), HasSubstr("shed:2: found '<html>' and no known format"));
  EXPECT_THAT(refusal("Par Inst Makespan\n1 1 43 0.3\n"), HasSubstr("table of bounds"));
  EXPECT_THAT(refusal("activities: []"), HasSubstr("no activities"));
}

}  // namespace
}  // namespace tauplus::testing
