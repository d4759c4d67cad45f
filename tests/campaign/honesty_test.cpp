#include "tests/campaign/campaign_fixture.hpp"

namespace tauplus::testing {
namespace {

/// The first modes take 5 + 3 periods, and the budget allows one second mode: 2 + 3 at best.
constexpr std::string_view two_with_modes = R"(
resources: [{name: R, capacity: 1}]
budgets: [{name: cash, limit: 1}]
activities:
  - {id: a, modes: [{duration: 5, requests: {R: 1}}, {duration: 2, requests: {R: 1}, consumption: {cash: 1}}]}
  - {id: b, modes: [{duration: 3, requests: {R: 1}}, {duration: 2, requests: {R: 1}, consumption: {cash: 1}}]}
)";

class Modes : public Campaign {
 protected:
  Modes() { folder.write("in/instances/one.json", two_with_modes); }

  Outcome validate_best() const {
    return run_tauplus(
        {"validate", folder / "in/instances/one.json", folder / "out/best/one.json"});
  }
};

TEST_F(Modes, ARuleProvesNothingAboutTheInstance) {
  options.mode_rule = ModeRule::first;
  options.solvers = {"exact"};
  add_script("outside", answer(5, R"("status": "optimal")"));
  folder.write("in/witnesses/one.json",
               R"({"starts": {"a": 0, "b": 5}, "modes": {"a": 1, "b": 2}})");
  EXPECT_THAT(run_campaign(options).tables, HasSubstr("only in the modes of the rule first"));
  EXPECT_THAT(column("outcome"), ElementsAre("optimal", "optimal")) << "other modes refute nothing";
  EXPECT_THAT(column("status", "best_known.csv"), ElementsAre("feasible"));
  EXPECT_LE(std::stoi(column("lower_bound", "best_known.csv")[0]), 5);
  EXPECT_THAT(column("upper_bound", "best_known.csv"), ElementsAre("7"));
  EXPECT_THAT(column("claimed_lower_bound", "best_known.csv"), ElementsAre(""));
  EXPECT_THAT(column("lower_bound_in_modes", "best_known.csv"), ElementsAre("8"));
  EXPECT_EQ(validate_best().status, 0);
  options.mode_rule.reset();
  EXPECT_THAT(error_of([&] { run_campaign(options); }), HasSubstr("made with --modes first"));
}

TEST_F(Modes, ARuleThatOverrunsABudgetGivesNoBestSchedule) {
  options.mode_rule = ModeRule::shortest;
  options.solvers = {"exact"};
  run_campaign(options);
  EXPECT_THAT(column("makespan"), ElementsAre("4"));
  EXPECT_THAT(column("upper_bound", "best_known.csv"), ElementsAre(""));
  EXPECT_FALSE(std::filesystem::exists(folder / "out/best/one.json"));
}

TEST_F(Modes, WithoutARuleTheSolversChoose) {
  add_script("good", answer(2, R"("modes": {"a": 2, "b": 1})"));
  add_script("spendthrift", answer(2, R"("modes": {"a": 2, "b": 2})"));
  run_campaign(options);
  EXPECT_EQ(run_campaign(options).resumed, 2U);
  EXPECT_THAT(column("outcome"), ElementsAre("feasible", "invalid"));
  EXPECT_THAT(validate_best().out, HasSubstr("makespan 5"));
}

TEST_F(Campaign, HoldsNoMisreadingAndNoToleranceAgainstASolver) {
  add_script("other ids", R"(echo '{"starts": {"x": 0, "y": 2}}' > "$2")");
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("unreadable"));

  folder.write("in/instances/one.json", "activities: [{id: 1, duration: 100000}]");
  folder.write("in/witnesses/one.json", R"({"starts": {"1": 0}})");
  options.output = folder / "long";
  options.solvers.clear();
  add_script("highs", R"(printf 'Model status\nOptimal\n\n# Primal solution values\nFeasible\n)"
                      R"(Objective 100002\n# Columns 2\nmakespan 100002\nx_1_2 1\n' > "$2")");
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("feasible"));
}

TEST_F(Campaign, ComparesMeansOverTheSameInstances) {
  add_instance("three");
  add_instance("two");
  add_script("steady", "case $1 in *one.json) " + answer(2) + ";; *) " + answer(4) + ";; esac");
  add_script("picky", "case $1 in *one.json) " + answer(3) + ";; *two.json) " + answer(4) +
                          R"(;; *) echo '{"status": "unknown"}' > "$2";; esac)");
  options.bounds = folder.write("bounds.csv", "instance,upper\none,5\ntwo,5\nthree,5\n");
  run_campaign(options);
  EXPECT_THAT(column("mean_gap_percent", "summary.csv"), ElementsAre("26.67", "30.00"));
  EXPECT_THAT(column("common_gap_percent", "summary.csv"), ElementsAre("20.00", "30.00"));
  EXPECT_THAT(file_content(folder / "out/pairs.csv"),
              HasSubstr("\nsteady,picky,2,1,0,2,20.00,30.00\n"));
}

TEST_F(Campaign, RemembersTheBounds) {
  add_script("s", answer(3));
  options.bounds = folder.write("bounds.csv", "instance,upper\none,5\n");
  run_campaign(options);
  options.bounds.reset();
  options.solvers.clear();
  EXPECT_THAT(run_campaign(options).warnings, ElementsAre());
  EXPECT_THAT(column("gap_percent"), ElementsAre("20.0000"));
}

TEST_F(Campaign, SaysWhichOfTheFamilysOwnBoundsItImproves) {
  folder.write("in/best_known.csv", "instance,lower_bound,upper_bound\none,4,6\n");
  options.solvers = {"exact"};
  EXPECT_THAT(run_campaign(options).tables,
              ::testing::ContainsRegex("one +upper +6 +5 +exact\none +lower +4 +5 +exact"));
}

TEST_F(Campaign, JudgesAFunctionLikeAnOutsideSolver) {
  const auto add = [&](const char* name, const std::string& answer) {
    options.functions.push_back({name, "", [answer](const auto&, std::uint64_t, double) {
                                   if (answer.empty()) throw std::runtime_error("no idea");
                                   return answer;
                                 }});
  };
  add("good", R"({"status": "optimal", "starts": {"a": 0, "b": 2}})");
  add("overlaps", R"({"starts": {"a": 0, "b": 1}})");
  add("throws", "");
  run_campaign(options);
  EXPECT_THAT(column("outcome"), ElementsAre("optimal", "invalid", "crash"));
  EXPECT_THAT(column("status", "best_known.csv"), ElementsAre("feasible"));
  EXPECT_EQ(run_campaign(options).resumed, 3U);
}

TEST_F(Campaign, DistrustsATableThatTheResultsRefute) {
  options.solvers = {"exact"};
  options.bounds = folder.write("bounds.csv", "instance,upper\none,4\n");
  EXPECT_THAT(run_campaign(options).warnings, ElementsAre(HasSubstr("rules out the makespan 4")));
  EXPECT_THAT(column("gap_percent"), ElementsAre("0.0000"));
  folder.write("bounds.csv", "instance,lower\none,6\n");
  EXPECT_THAT(run_campaign(options).warnings,
              ElementsAre(HasSubstr("no upper bounds"), HasSubstr("table of bounds rules out")));
}

TEST_F(Campaign, SkipsAnInstanceThatTheSolversFormatCannotHold) {
  folder.write("in/instances/one.json", file_content(source_path("samples/example.yaml")));
  options.solvers = {"s='" + tauplus_command() + "' solve {instance:sm} -o {output} --schedules 9"};
  EXPECT_THAT(error_of([&] { run_campaign(options); }), HasSubstr("one.json: solver 's'"));
  // It has no source and no sink, which the solver's copy may gain.
  folder.write("in/instances/two.yaml",
               "resources: [{name: R, capacity: 1}]\nactivities: [{id: 1, duration: 2, requests: "
               "{R: 1}}, {id: 2, duration: 3, requests: {R: 1}}]");
  EXPECT_THAT(run_campaign(options).failures, ElementsAre(HasSubstr("s: skipped on one")));
  EXPECT_THAT(column("makespan"), ElementsAre("", "5"));
  EXPECT_THAT(column("runs", "summary.csv"), ElementsAre("1"));
}

TEST_F(Campaign, ReplacesNoFileOfTheUsers) {
  add_script("s", answer(2));
  for (const std::string file :
       {"results.csv", "report.html", "summary.tex", "best_known.csv", "best/one.json"}) {
    std::filesystem::remove_all(options.output);
    folder.write("out/" + file, "mine");
    EXPECT_THAT(error_of([&] { run_campaign(options); }), HasSubstr(file + ": is in the way"));
    EXPECT_EQ(file_content(options.output / file), "mine");
  }
  std::filesystem::remove_all(options.output);
  run_campaign(options);
  options.bounds = folder / "in/../out/best_known.csv";
  EXPECT_THAT(error_of([&] { run_campaign(options); }), HasSubstr("also an input"));
  options.bounds.reset();
  options.output = folder / "in/instances";
  EXPECT_THAT(error_of([&] { run_campaign(options); }), HasSubstr("a folder apart"));
}

TEST_F(Campaign, KeepsABestScheduleWhoseRunIsGone) {
  add_script("good", answer(2));
  run_campaign(options);
  std::filesystem::remove_all(folder / "out/runs");
  options.solvers.clear();
  add_script("slack", answer(3));
  run_campaign(options);
  EXPECT_THAT(column("upper_bound", "best_known.csv"), ElementsAre("5"));
}

}  // namespace
}  // namespace tauplus::testing
