#include "tests/campaign/campaign_fixture.hpp"
#include "workflows/campaign/command_template.hpp"

namespace tauplus::testing {
namespace {

TEST(CommandTemplate, SplitsBeforeItFills) {
  Warnings warnings;
  const campaign::CommandTemplate command(
      R"(run 'a b' "c \"d\"" e\ f '' --in={instance} {seed}{seed} ${seed} {x} '{"s": {seed}}')",
      warnings);
  EXPECT_THAT(command.fill({{"instance", "x; {seed} 'y"}, {"seed", "7"}}),
              ElementsAre("run", "a b", "c \"d\"", "e f", "", "--in=x; {seed} 'y", "77", "${seed}",
                          "{x}", "{\"s\": 7}"));
  EXPECT_THAT(warnings, ElementsAre());
}

TEST_F(Campaign, RejectsABadSolverBeforeAnyRun) {
  for (const auto& [solver, message] : std::vector<std::pair<std::string, std::string>>{
           {"tabuu", "expected spmt1"},
           {"tabu:4swap", "4swap"},
           {"auto", "twice"},
           {"=true", "name"},
           {"x=", "empty"},
           {"x=true 'open", "does not close"},
           {"x=true {instnace}", "did you mean {instance}"},
           {"x=true {instance:doc}", "doc"},
           {"x=./no-such-solver", "not an executable"}}) {
    options.solvers = {"auto", solver};
    EXPECT_THAT(error_of([&] { run_campaign(options); }), HasSubstr(message));
  }
  EXPECT_FALSE(std::filesystem::exists(options.output));
}

TEST_F(Campaign, PassesAwkwardFileNamesAsOneArgument) {
  const std::string name = "-a b;touch hit;$(touch hit)'\"{seed}";
  add_instance(name);
  add_script("echo", "[ $# = 4 ] && [ -f \"$1\" ] && echo \"$(basename \"$1\") $3 $4\" >> seen; " +
                         answer(2));
  options.seeds = {7};
  run_campaign(options);
  EXPECT_THAT(file_content(folder / "seen"), HasSubstr(name + ".json 7 60\n"));
  EXPECT_FALSE(std::filesystem::exists(folder / "hit"));
  EXPECT_THAT(column("instance"), ::testing::UnorderedElementsAre(name, "one"));
}

TEST_F(Campaign, GivesTheInstanceInTheFormatAskedFor) {
  options.solvers = {"copies=cp {instance:lp} '" + folder / "copy" + "'"};
  run_campaign(options);
  EXPECT_THAT(file_content(folder / "copy"), HasSubstr("x_1_0"));
}

TEST_F(Campaign, RunsTheBuiltInSolvers) {
  options.solvers = {"spmt1", "tabu", "tabu:2swap,3select", "auto", "exact"};
  const Outcome run = run_tauplus(arguments({"--jobs", "2"}));
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, ::testing::ContainsRegex("tabu:2swap,3select +1/1 +[0-9.]+ +0.00"));
  EXPECT_THAT(column("makespan"), ElementsAre("5", "5", "5", "5", "5"));
  EXPECT_EQ(column("outcome")[4], "optimal");
  EXPECT_THAT(column("status", "best_known.csv"), ElementsAre("optimal"));
}

/// Runs an adapter on the sample, whose profiles vary and whose lags have maxima, and on an
/// instance without a schedule, and compares it with `exact`.
class Adapter : public Campaign {
 protected:
  void expect_agreement(const std::string& script, const std::string& words) {
    folder.write("in/instances/sample.yaml", file_content(source_path("samples/example.yaml")));
    folder.write("in/instances/stuck.json",
                 "{\"horizon\": 4," + std::string(two_in_turn.substr(1)));
    options.solvers = {"exact", "adapter=python3 '" +
                                    source_path("samples/adapters/" + script).string() + "' " +
                                    words + " --seed {seed} --time-limit {time_limit}"};
    run_campaign(options);
    EXPECT_THAT(column("outcome"),
                ElementsAre("optimal", "optimal", "optimal", "optimal", "infeasible", "infeasible"))
        << file_content(folder / "out/results.csv");
  }
};

TEST_F(Adapter, CpSatAgreesWithExact) {
  if (run_process({"sh", "-c", "python3 -c 'import ortools'"}).status != 0) {
    GTEST_SKIP() << "ortools is not installed";
  }
  expect_agreement("cpsat.py", "{instance} {output}");
}

TEST_F(Adapter, MiniZincAgreesWithExact) {
  if (run_process({"sh", "-c", "command -v python3 && minizinc --solvers | grep -qi gecode"})
          .status != 0) {
    GTEST_SKIP() << "MiniZinc with Gecode is not installed";
  }
  expect_agreement("minizinc_solver.py", "{instance} {instance:mzn} {output}");
}

}  // namespace
}  // namespace tauplus::testing
